import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFilter } from "#shared/filters/parse.ts";
import { Problem } from "#shared/problem.ts";

const equals = (column: string, value: unknown) => ({
  kind: "compare",
  column,
  comparison: "eq",
  value,
});

test("not binds tighter than and, and and tighter than or", () => {
  expect(parseFilter("a or not b and c")).toEqual({
    kind: "or",
    operands: [
      equals("a", true),
      { kind: "and", operands: [{ kind: "not", operand: equals("b", true) }, equals("c", true)] },
    ],
  });
});

test.each([
  ["größe EQ -1.5e3", equals("größe", -1500)],
  ["not eq 1", equals("not", 1)],
  ["in eq null", equals("in", null)],
  ["day eq 2024-03-01T01:00:00+01:00", equals("day", { time: Date.UTC(2024, 2, 1) })],
  [
    "contains(a,'x') eq false",
    { kind: "not", operand: { kind: "text", column: "a", test: "contains", text: "x" } },
  ],
])("%s", (source, filter) => {
  expect(parseFilter(source)).toEqual(filter);
});

test("any text stays text once its quotes are doubled", () => {
  const property = fc.property(
    fc.string({ unit: fc.constantFrom("'", " or ", ")", "\n", "é", "a") }),
    (text) => {
      expect(parseFilter(`a eq '${text.replaceAll("'", "''")}'`)).toEqual(equals("a", text));
    },
  );
  fc.assert(property, { seed: 1 });
});

test.each([
  ["a eq 'open", "character 6: this quote is never closed"],
  ['a eq "x"', "single quotes"],
  ["a >= 1", "compare with eq"],
  ["a eq", "expected a value, but it ends"],
  ["(a eq 1", "expected `)`"],
  ["a eq 1 b", "found b"],
  ["a eq 2023-02-29", "no date"],
  ["length(a) eq 1", "the function contains"],
  ["(".repeat(65) + "a" + ")".repeat(65), "64 levels"],
  ["a".repeat(8_193), "8,192 characters"],
])("a fault is named: %#", (source, detail) => {
  expect(() => parseFilter(source)).toThrow(detail);
});

test("any run of tokens parses or is refused with a 400, and never crashes", () => {
  const token = fc.constantFrom(
    "a",
    "eq",
    "in",
    "not",
    "and",
    "(",
    ")",
    ",",
    "'x'",
    "1",
    "null",
    "contains",
    "'",
  );
  const property = fc.property(fc.array(token, { maxLength: 12 }), (tokens) => {
    try {
      return "kind" in parseFilter(tokens.join(" "));
    } catch (error) {
      return error instanceof Problem && error.status === 400;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3_000 });
});
