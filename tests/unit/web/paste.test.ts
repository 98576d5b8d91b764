import { expect, test } from "vitest";
import type { Column } from "#shared/api/sheets.ts";
import { planFill, planFillDown, planPaste } from "../../../web/src/lib/editing/paste/plan.ts";
import { readTsv } from "../../../web/src/lib/editing/paste/read-tsv.ts";
import { batchOf } from "../../../web/src/lib/editing/saving/changes.ts";

test.each([
  [
    "a\tb\r\n1\t2\r\n",
    [
      ["a", "b"],
      ["1", "2"],
    ],
  ],
  ['"two\nlines"\t"a\ttab"\r\n', [["two\nlines", "a\ttab"]]],
  ['"say ""hi"""\t5" disk', [['say "hi"', '5" disk']]],
  ['"Tiny"\t"Big" Joe', [['"Tiny"', '"Big" Joe']]],
  ['"never closed\nnext', [['"never closed'], ["next"]]],
  ["\t\n\nx\t\n", [["", ""], [""], ["x", ""]]],
  ["\r\n", [[""]]],
  ["'=1+1\t''-x\t'tis", [["=1+1", "'-x", "'tis"]]],
])("the copied text %j is read as its cells", (text, cells) => {
  expect(readTsv(text)).toEqual(cells);
});

const name: Column = { id: "name", name: "Name", type: "text", required: true };
const price: Column = { id: "price", name: "Price", type: "number", min: 0 };
const total: Column = { id: "total", name: "Total", type: "number", formula: "=[@price]*2" };
const columns = [name, price, total];
const target = { columns, newRowCells: { shop: 7 }, region: { locale: "en-US" } };
const rows = [
  { _id: 1, _rev: 3, name: "bolt", price: 1, total: 2 },
  { _id: 2, _rev: 4, name: "nut", price: "n/a", total: 0 },
];
const paste = (text: string, from = 0) =>
  batchOf(planPaste(readTsv(text), { rows, columns: columns.slice(from) }, target));

test("a paste writes only what differs, passes over formulas, and adds rows past the end", () => {
  expect(paste("bolt\t1,250.5\t9\npin\tn/a\t9\ncog\t\t9\n\t\t\n")).toEqual({
    update: [
      { _id: 1, _rev: 3, price: 1250.5 },
      { _id: 2, _rev: 4, name: "pin" },
    ],
    insert: [{ name: "cog", shop: 7 }],
    delete: [],
  });
});

test("a paste that does not fit names the cell", () => {
  expect(() => paste("a\t1\nb\tdear")).toThrow('Line 2, Price: "dear" is not a number.');
  expect(() => paste("a\t-1\nb\t1")).toThrow("Line 1, Price: It must be at least 0.");
  expect(() => paste("1\n2\n3", 1)).toThrow("Line 3, Name: A new row needs a value here.");
  expect(() => paste("1\t2\t3", 1)).toThrow("You copied 3 columns, and the sheet has 2");
});

test("filling down copies each range's first row, and refuses a value that breaks a rule", () => {
  expect(batchOf(planFillDown([{ rows, columns }], target)).update).toEqual([
    { _id: 2, _rev: 4, name: "bolt", price: 1 },
  ]);
  const upsideDown = [{ rows: rows.toReversed(), columns: [price] }];
  expect(() => planFillDown(upsideDown, target)).toThrow(/^Price: /);
});

test("one value fills every range, and a row in two ranges is written once", () => {
  const ranges = [
    { rows, columns: [price] },
    { rows: rows.slice(1), columns: [name] },
  ];
  expect(batchOf(planFill([["5"]], ranges, target)).update).toEqual([
    { _id: 1, _rev: 3, price: 5 },
    { _id: 2, _rev: 4, price: 5, name: "5" },
  ]);
});
