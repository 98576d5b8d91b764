import fc from "fast-check";
import { expect, test } from "vitest";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { foldText } from "#shared/values/text.ts";
import { buildSegment } from "../../../functions/bases/segment-builders.ts";
import { patchSegment } from "../../../functions/bases/segment-patch.ts";
import {
  cellAt,
  packSegment,
  unpackSegment,
  type TextSegment,
} from "../../../functions/bases/segment.ts";
import {
  entriesContaining,
  foldDictionary,
  needleOf,
  rowsWithEntries,
} from "../../../functions/queries/text-matching.ts";
import { sortInSteps } from "../../../functions/runtime/sorting.ts";

const text = fc.string({ unit: fc.constantFrom(..."aAbÉeßs東😀\n", "ﷺ", "İ"), minLength: 1 });
const number = fc.integer().map((value) => value / 8);
const point = fc.record(
  { type: fc.constant("Point"), coordinates: fc.array(fc.nat(90), { minLength: 2, maxLength: 2 }) },
  { noNullPrototype: true },
);

const cellsOf: [ColumnType, fc.Arbitrary<unknown>][] = [
  ["text", text],
  ["number", number],
  ["boolean", fc.boolean()],
  ["date", fc.constantFrom("0001-01-01", "2024-02-29", "2023-02-29")],
  ["geometry", point],
];

test.each(cellsOf)(
  "a %s segment keeps its cells, empty and flagged too, through storage and a patch",
  (type, value) => {
    const cell = fc.oneof(value, text, fc.constant(null)) as fc.Arbitrary<Cell>;
    const property = fc.property(
      fc.array(fc.tuple(cell, fc.option(cell, { nil: undefined }))),
      (rows) => {
        const packed = packSegment(buildSegment(type, rows.length, (index) => rows[index]![0]));
        const stored = unpackSegment(packed);
        const indexes = [...rows.keys()].filter((index) => rows[index]![1] !== undefined);
        const patched = patchSegment(
          stored,
          indexes,
          buildSegment(type, indexes.length, (at) => rows[indexes[at]!]![1]!),
        );
        expect(rows.map((_, index) => [cellAt(stored, index), cellAt(patched, index)])).toEqual(
          rows.map(([first, edit]) => [first, edit === undefined ? first : edit]),
        );
      },
    );
    fc.assert(property, { seed: 1 });
  },
);

test("searching the folded bytes finds what searching each folded text finds", () => {
  const property = fc.property(
    fc.array(text, { minLength: 1 }),
    text.map((word) => word.slice(0, 2).replace(/\p{Cs}/u, "")),
    (texts, word) => {
      const segment = buildSegment("text", texts.length, (index) => texts[index]!) as TextSegment;
      const hits = entriesContaining(foldDictionary(segment), needleOf(foldText(word)));
      expect([...rowsWithEntries(segment.codes, hits)]).toEqual(
        texts.map((each) => Number(foldText(each).includes(foldText(word)))),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([0, 5, 70_001])(
  "sorting %i items in steps agrees with the platform's sort",
  async (length) => {
    const items = Uint32Array.from({ length }, (_, index) => (index * 7_919) % 10_007);
    const sorted = await sortInSteps(items, (a, b) => a - b);
    expect(sorted.join()).toBe(items.toSorted().join());
  },
);
