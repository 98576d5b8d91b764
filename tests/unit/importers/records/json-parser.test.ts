import fc from "fast-check";
import { expect, test } from "vitest";
import { JsonParser } from "../../../../functions/importers/records/json/parser.ts";
import { toJson } from "../../../../functions/importers/records/value.ts";
import { Problem } from "#shared/problem.ts";

function parse(text: string, pieceLength: number): string[] {
  const values: string[] = [];
  const parser = new JsonParser({
    builds: () => true,
    found: (_, value) => values.push(toJson(value)),
  });
  for (let at = 0; at < text.length; at += pieceLength)
    parser.push(text.slice(at, at + pieceLength));
  parser.finish();
  return values;
}

const pieceLengths = fc.integer({ min: 1, max: 20 });
const documents = fc.jsonValue({ maxDepth: 4, stringUnit: "grapheme" });

test("any JSON reads as JSON.parse reads it, however it is cut into pieces", () => {
  const property = fc.property(documents, pieceLengths, fc.nat(2), (value, pieceLength, indent) => {
    const text = JSON.stringify(value, null, indent);
    expect(parse(text, pieceLength).map((json) => JSON.parse(json) as unknown)).toEqual([
      JSON.parse(text),
    ]);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test("an array that is cut anywhere is refused", () => {
  const property = fc.property(
    fc.array(documents),
    fc.nat(),
    pieceLengths,
    (values, cut, pieceLength) => {
      const text = JSON.stringify(values);
      expect(() => parse(text.slice(0, 1 + (cut % (text.length - 1))), pieceLength)).toThrow(
        Problem,
      );
    },
  );
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test.each([
  ['[\n{"a": 1},\n{"a": 2,}\n]', 'line 3, column 9: "}" stands where a key'],
  ['[\r\n{"a": 1}\r\n{"a": 2}]', 'line 3, column 1: "{" stands where a comma or "]"'],
  ['{"a" 1}', "line 1, column 6: 1 stands where a colon"],
  ["[{'a': 1}]", "column 3: \"'a'\" is no number, and is not in double quotes"],
  ["[01]", '"01" is no number'],
  ['["C:\\data"]', "backslash"],
  ['["a,\n"b"]', "line 1, column 2: the text that starts here has no closing quote"],
  ["// note\n[]", "JSON has no comments"],
  ['[\n{"a": [1', "line 2, column 9: the file ends inside the array from line 2"],
  ["[1]]", 'column 4: "]" stands where a value'],
])("%j is refused with its cause and its place", (text, detail) => {
  for (const pieceLength of [1, 100]) expect(() => parse(text, pieceLength)).toThrow(detail);
});

test("nesting is read to 64 levels, and refused past that", () => {
  const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);
  expect(parse(nested(64), 100)).toEqual([nested(64)]);
  expect(() => parse(nested(65), 100)).toThrow("more than 64 levels");
});

test("a string without an end is refused before it fills the memory", () => {
  const parser = new JsonParser({ builds: () => true, found: () => undefined });
  const piece = "x".repeat(2 ** 20);
  parser.push('["');
  expect(() => {
    for (let count = 0; count < 100; count++) parser.push(piece);
  }).toThrow("past the limit of 64 MiB");
});
