import { expect, test } from "vitest";
import { moveByKey } from "../../../web/src/lib/grid/navigation.ts";
import { cycleSort } from "../../../web/src/lib/grid/sorting.ts";

test.each([
  { from: "", shift: false, to: "a" },
  { from: "a", shift: false, to: "-a" },
  { from: "-a", shift: false, to: "" },
  { from: "b,c", shift: false, to: "a" },
  { from: "b", shift: true, to: "b,a" },
  { from: "a,b", shift: true, to: "-a,b" },
  { from: "b,-a,c", shift: true, to: "b,c" },
])("a click on column a turns the sort $from into $to (Shift: $shift)", ({ from, shift, to }) => {
  expect(cycleSort(from, "a", shift)).toBe(to);
});

test.each([
  { key: "PageDown", ctrlKey: false, to: { row: 25, column: 2 } },
  { key: "PageUp", ctrlKey: false, to: { row: 0, column: 2 } },
  { key: "End", ctrlKey: false, to: { row: 5, column: 4 } },
  { key: "End", ctrlKey: true, to: { row: 50, column: 4 } },
  { key: "x", ctrlKey: false, to: undefined },
])("$key (Ctrl: $ctrlKey) leads from row 5, column 2 to $to", ({ key, ctrlKey, to }) => {
  const press = { key, ctrlKey, metaKey: false };
  expect(moveByKey(press, { row: 5, column: 2 }, { row: 50, column: 4 }, 20)).toEqual(to);
});
