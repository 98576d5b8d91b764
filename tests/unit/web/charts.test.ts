import { describe, expect, test } from "vitest";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import { ColorTurns } from "#shared/charts/color-turns.ts";
import { measuresOf } from "#shared/charts/grouped/measures.ts";
import { isSlotPicked, selectSlots, slotsOf } from "#shared/charts/grouped/slots.ts";
import { spansOf, tracesOf } from "#shared/charts/grouped/traces.ts";
import { pickTest } from "#shared/charts/picking.ts";
import { changeType } from "../../../web/src/lib/charts/settings/change-type.ts";
import { guessChart } from "../../../web/src/lib/charts/suggest.ts";

const column = (text: string): Column => {
  const [name, type] = text.split(":");
  return { id: name!.toLowerCase(), name: name!, type: type as Column["type"] };
};

const sheetOf = (columns: string): Sheet => ({
  id: "s",
  name: "S",
  version: 1,
  rowCount: 500,
  geometry: null,
  bbox: null,
  columns: columns.split(" ").map(column),
});

describe("a new chart", () => {
  const sum = (id: string) => [{ column: id, measure: "sum" }];

  test.each([
    ["OrderID:integer Day:date Freight:number", { type: "line", x: "day", series: sum("freight") }],
    ["Day:date UnitPrice:number", { series: [{ column: "unitprice", measure: "mean" }] }],
    ["Year:integer Population:integer", { type: "line", x: "year", series: sum("population") }],
    ["Height:number Latitude:number", { type: "histogram", x: "height" }],
    ["Code:text Name:text Sales:integer", { type: "bar", x: "name", series: sum("sales") }],
  ])("of %s", (columns, expected) => {
    expect(guessChart(sheetOf(columns), [])).toMatchObject(expected);
  });

  test("counts rows where its numbers are ids and postcodes", () => {
    const sheet = sheetOf("Order:integer CustomerID:integer Postcode:integer City:text");
    const chart = guessChart(sheet, [{ column: sheet.columns[3]!, valueCount: 5 }]);
    expect(chart).toEqual({ sheet: "s", type: "column", x: "city" });
  });

  test("keeps its filter and its measure on the way through other types", () => {
    const sheet = sheetOf("Day:date Sales:number Weight:number Height:number");
    const line = { ...guessChart(sheet, []), filter: "sales gt 0" };
    const bubble = changeType(line, "bubble", sheet);
    expect(bubble).toMatchObject({ x: "weight", series: [{ column: "sales" }], radius: "height" });
    expect(changeType(changeType(bubble, "histogram", sheet), "line", sheet)).toEqual(line);
  });
});

describe("picking", () => {
  const answer = { series: [], total: 0, keyCount: 0, empty: 0, notPositive: 0 };
  const days = ["2024-01-01", "2024-02-01", "2024-03-01", "2024-04-01"].map((day) =>
    Date.parse(day),
  );

  test.each([
    ["Day:date", { by: "month", edges: days }, "day ge 2024-02-01 and day lt 2024-04-01"],
    ["Mass:number", { by: "bin", edges: [-1, 0, 1e-7, 1e21] }, "mass ge 0 and mass lt 1e+21"],
    ["Name:text", { by: "value", keys: ["a", "O'Brien", null] }, "name in ('O''Brien', null)"],
    ["Size:integer", { by: "value", keys: [1, 2, 3] }, "size in (2, 3)"],
  ] as const)("slots of %s become a filter that marks the same slots", (text, groups, filter) => {
    const x = column(text);
    const slots = slotsOf({ ...answer, ...groups } as never, x, {});
    expect(selectSlots(slots.slice(1), x, groups.by).pick.filter).toBe(filter);
    const marks = pickTest(filter, [x.id])!;
    expect(slots.map((slot) => isSlotPicked(slot, x, marks))).toEqual([false, true, true]);
  });

  test.each(["other eq 1", "contains(name,'a')", "name eq"])("%s marks nothing", (filter) => {
    expect(pickTest(filter, ["name"])).toBeUndefined();
  });
});

test.each([
  ["sum", "month", 0],
  ["mean", "month", undefined],
  ["sum", "value", undefined],
])("a line of the %s by %s is at %s where there are no rows", (measure, by, height) => {
  const sheet = sheetOf("Total:number");
  const measures = measuresOf({ series: [{ column: "total", measure }] } as never, sheet);
  const answer = { by, series: [{ measure: 0, values: [5, null, 7] }] } as never;
  const slots = [0, 1, 2].map((index) => ({ index, label: "" }));
  const traces = tracesOf(answer, slots, measures, undefined, { scheme: "light" } as never);
  const [spans] = spansOf(traces, { isStacked: false, isLog: false, fillsGaps: true });
  expect(spans.map((span) => span?.[1])).toEqual([5, height, 7]);
});

test("a series keeps its colour while others come and go", () => {
  const turns = new ColorTurns();
  expect(turns.of(["a", "b"], 3)).toEqual([0, 1]);
  expect(turns.of(["b", "c"], 3)).toEqual([1, 2]);
  expect(turns.of(["d", "b", "c"], 3)).toEqual([0, 1, 2]);
  expect(turns.of(["a", "d"], 3)).toEqual([0, 1]);
});
