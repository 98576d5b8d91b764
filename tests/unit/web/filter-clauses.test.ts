import fc from "fast-check";
import { expect, test } from "vitest";
import type { Column } from "#shared/api/sheets.ts";
import { parseFilter } from "#shared/filters/parse.ts";
import { readClauses, replaceClause } from "../../../web/src/lib/filters/clauses.ts";
import { describeClause } from "../../../web/src/lib/filters/describe-clause.ts";
import { fromFieldText, toFieldText } from "../../../web/src/lib/filters/operand-text.ts";
import { operatorsFor, writeCondition } from "../../../web/src/lib/filters/operators.ts";

const name: Column = { id: "name", name: "Name", type: "text" };
const depth: Column = { id: "depth", name: "Depth", type: "integer" };
const day: Column = { id: "day", name: "Day", type: "date" };
const seen: Column = { id: "seen", name: "Seen", type: "datetime" };
const open: Column = { id: "open", name: "Open", type: "boolean" };
const columns: Column[] = [
  name,
  depth,
  day,
  seen,
  open,
  { id: "and", name: "And", type: "integer" },
];

const chips = (filter: string) => readClauses(filter, columns).map(describeClause);

test.each([
  ["name in ('a', null)", ["Name is a or (empty)"]],
  ["not (name in ('a','b','c','d','e'))", ["Name is not a, b, c or 2 others"]],
  ["depth ge 1 and depth le 5 and open", ["Depth is between 1 and 5", "Open is Yes"]],
  ["((5 lt depth) AND (name eq 'x and y'))", ["Depth is more than 5", "Name is x and y"]],
  ["not contains(tolower(name),'o''b')", ["Name does not contain “o'b”"]],
  ["day ne null and flagged(depth)", ["Day is not empty", "Flagged in Depth"]],
  ["and eq 1", ["And is 1"]],
  ["  ", []],
])("%s reads as %j", (filter, expected) => {
  expect(chips(filter)).toEqual(expected);
});

test.each([
  "depth eq 1 or depth eq 2 and open",
  "not (depth gt 5)",
  "depth gt and",
  "contains(name,'Case')",
  "day gt 2024-03-01T12:00:00Z",
  "depth eq 'deep'",
  "gone eq 1",
  "name in ()",
  "related(name, people, code, age gt 1 and age lt 9)",
  "name eq 'never closed",
])("%s, which no menu can show exactly, is one chip with its own text", (filter) => {
  expect(readClauses(filter, columns)).toEqual([{ text: filter }]);
});

test("changing one clause leaves the meaning of the others", () => {
  const either = readClauses("depth eq 1 or open", columns);
  const both = replaceClause(either, 1, "depth ge 0 and depth le 9");
  expect(both).toBe("(depth eq 1 or open) and depth ge 0 and depth le 9");
  expect(replaceClause(readClauses(both, columns), 1, "")).toBe("depth eq 1 or open");
});

const time = fc.date({
  min: new Date("0001-01-01"),
  max: new Date("9999-01-01"),
  noInvalidDate: true,
});

test.each([
  [name, fc.oneof(fc.string({ minLength: 1, unit: "grapheme" }), fc.constant("') and ('"))],
  [depth, fc.double({ noNaN: true, noDefaultInfinity: true })],
  [day, time.map((date) => date.toISOString().slice(0, 10))],
  [seen, time.map((date) => date.toISOString())],
  [open, fc.boolean()],
] as const)(
  "whatever the menu of %j writes, it reads back beside any other clause",
  (column, cell) => {
    const condition = fc.record({
      operator: fc.constantFrom(...operatorsFor(column)),
      operands: fc.array<string | number | boolean>(cell, { minLength: 1, maxLength: 3 }),
    });
    fc.assert(
      fc.property(condition, (made) => {
        const text = writeCondition(column, made);
        const clauses = readClauses(`(depth eq 1 or open) and ${text}`, columns);
        expect(clauses).toHaveLength(2);
        const again = writeCondition(column, clauses[1]!.test!);
        expect(readClauses(again, columns)[0]!.test).toEqual(clauses[1]!.test);
        expect(parseFilter(clauses[1]!.text)).toEqual(parseFilter(text));
      }),
      { seed: 6 },
    );
  },
);

test("a field is in the units and the zone that the grid shows", () => {
  const share: Column = { ...depth, type: "number", format: { style: "percent" } };
  expect(toFieldText(0.07, share)).toBe("7");
  expect(fromFieldText("7", share)).toBe(0.07);

  const zoneless = { ...seen, format: { zoneless: true } };
  expect(fromFieldText("2024-03-01T09:30", zoneless)).toBe("2024-03-01T09:30:00.000Z");
  expect(fromFieldText("2024-03-01T09:30", seen)).toBe(new Date(2024, 2, 1, 9, 30).toISOString());
  expect(toFieldText(new Date(2024, 2, 1, 9, 30).toISOString(), seen)).toBe("2024-03-01T09:30:00");
  expect(fromFieldText("202400-03-01", day)).toBeNull();
});
