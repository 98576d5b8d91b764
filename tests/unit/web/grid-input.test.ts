import { expect, test } from "vitest";
import { moveByKey, moveByTab } from "../../../web/src/lib/grid/cursor/navigation.ts";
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

const surroundings = {
  bands: [
    { area: "head", from: 0, to: 1 },
    { area: "pins", from: 0, to: 2 },
    { area: "body", from: 50, to: 100 },
    { area: "summary", from: 0, to: 1 },
  ],
  columns: ["_row", "a", "b"],
  rowsInView: 20,
} as const;

function position(text: string) {
  const [area, index, column] = text.split(" ");
  return { area: area as "body", index: Number(index), column: column! };
}

test.each([
  ["body 55 a", "PageDown", "body 75 a"],
  ["body 55 a", "PageUp", "body 50 a"],
  ["body 50 a", "ArrowUp", "pins 1 a"],
  ["body 99 a", "ArrowDown", "summary 0 a"],
  ["head 0 a", "ArrowUp", "head 0 a"],
  ["body 55 a", "End", "body 55 b"],
  ["body 55 a", "Ctrl+End", "body 99 b"],
  ["body 55 a", "Ctrl+Home", "head 0 _row"],
  ["pins 0 a", "Ctrl+ArrowDown", "body 99 a"],
])("from %s, %s leads to %s", (from, keys, to) => {
  const press = { key: keys.replace("Ctrl+", ""), ctrlKey: keys.startsWith("Ctrl") };
  expect(moveByKey(press, position(from), surroundings)).toEqual(position(to));
});

test("Tab wraps at the end of a row, and leaves after the last cell", () => {
  expect(moveByTab(1, position("body 55 b"), surroundings)).toEqual(position("body 56 _row"));
  expect(moveByTab(-1, position("body 55 _row"), surroundings)).toEqual(position("body 54 b"));
  expect(moveByTab(1, position("body 99 b"), surroundings)).toBeUndefined();
});
