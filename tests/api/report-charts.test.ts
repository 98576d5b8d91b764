import { beforeAll, expect, inject, test } from "vitest";
import { seriesColors } from "#shared/charts/series-colors.ts";
import { chartTypes } from "#shared/charts/types/index.ts";
import { numberedLines, workbookWith } from "../support/api.ts";
import { drawFigure } from "../support/figures.ts";
import { useStorageOf } from "../support/upload-storage.ts";

const cartable = inject("cartable");
const [FIRST, SECOND] = seriesColors("light") as [string, string];
let id: string;

beforeAll(async () => {
  useStorageOf(cartable);
  const { workbook } = await workbookWith(cartable, [
    "Fruit,Shop,Day,Sold,Price",
    "Apples,North,2025-01-15,1000,1.5",
    "Apples,South,2025-02-15,3000,2.5",
    "Pears,North,2025-03-15,2000,3.5",
    "<b>Figs</b>,South,2025-04-15,1000,0",
  ]);
  await workbook.import(
    "many",
    numberedLines("Name,X,Y", 5_000, (n) => `Name ${n % 200},${n},${(n * 37) % 991}`),
  );
  id = workbook.id;
});

const chart = (definition, options?) =>
  drawFigure(
    id,
    { definition: { sheet: "items", series: [{ column: "sold" }], ...definition } },
    options,
  );

const cases = {
  column: [{ x: "fruit" }, 3],
  bar: [{ x: "fruit" }, 3],
  line: [{ x: "day", period: "month" }, 4],
  area: [{ x: "day", period: "month" }, 1],
  histogram: [{ x: "day", period: "quarter" }, 2],
  scatter: [{ x: "price" }, 4],
  bubble: [{ x: "price", radius: "sold", sizeScale: { type: "linear" } }, 4],
};

test.each(Object.keys(chartTypes))(
  "a %s chart has its marks and texts within any frame",
  async (type) => {
    const [definition, markCount] = cases[type];
    for (const size of [undefined, { width: 160, height: 150 }, { width: 780, height: 500 }]) {
      const drawn = await chart({ type, title: "Harvest", ...definition }, { size });
      const marks = drawn.filled(FIRST);
      expect(marks).toHaveLength(markCount);
      for (const { left, top, right, bottom } of marks) {
        expect(Math.min(left, top, drawn.width - right, drawn.height - bottom)).toBeGreaterThan(0);
      }
      expect(drawn.texts).toContain("Harvest");
      expect([drawn.cut, drawn.warnings]).toEqual([[], []]);
    }
  },
);

test("a bar ends at its value on the axis, over its label, which stays text", async () => {
  const drawn = await chart({ x: "fruit" });
  const [apples, pears, figs] = drawn.filled(FIRST);
  expect(apples.top).toBeCloseTo(drawn.text("4,000").y, -0.3);
  expect(pears.top).toBeCloseTo(drawn.text("2,000").y, -0.3);
  expect(figs.x).toBeCloseTo(drawn.text("<b>Figs</b>").x, -0.3);
});

test("a stack's legend has each series beside its colour", async () => {
  const drawn = await chart({ x: "fruit", splitBy: "shop" });
  for (const [name, color] of [
    ["North", FIRST],
    ["South", SECOND],
  ]) {
    const [swatch, ...bars] = drawn.filled(color);
    expect(drawn.text(name).left - swatch.right).toBeCloseTo(3.75);
    expect(bars).toHaveLength(2);
  }
});

test("numbers and dates follow the report's culture", async () => {
  const { texts } = await chart({ x: "day", period: "month" }, { region: { locale: "de-DE" } });
  expect(texts).toEqual(expect.arrayContaining(["3.000", "März 2025"]));
});

test("a scope narrows the points, and changes neither their colours nor the legend", async () => {
  const colorScale = { type: "linear", palette: ["#ff0000", "#0000ff"] };
  const definition = { type: "scatter", x: "price", color: "sold", colorScale };
  const drawn = await chart(definition, { scopes: { items: "fruit eq 'Pears'" } });
  expect(["#ff0000", "#800080", "#0000ff"].map((color) => drawn.filled(color).length)).toEqual([
    0, 1, 0,
  ]);
  const { stops } = drawn.marks.find(({ fill }) => fill?.kind === "linear")!.fill;
  expect([stops[0].colour, stops.at(-1).colour]).toEqual(["#ff0000", "#0000ff"]);
});

test("a chart says what it leaves out, and when it has no rows", async () => {
  const thinned = await chart({
    sheet: "many",
    type: "scatter",
    x: "x",
    series: [{ column: "y" }],
  });
  const count = thinned.filled(FIRST).length;
  expect(count).toBeLessThanOrEqual(2_000);
  expect(thinned.texts).toContain(
    `Thinned to ${count.toLocaleString()} of 5,000 points, outliers included.`,
  );
  expect((await chart({ x: "fruit", filter: "sold lt 0" })).texts).toEqual(["No rows to chart."]);
});

test("more bars than fit are all drawn smaller, with a warning", async () => {
  const definition = { sheet: "many", type: "bar", x: "name", series: [], limit: 200 };
  const drawn = await chart(definition, { size: { width: 480, height: 700 } });
  expect(drawn.filled(FIRST)).toHaveLength(200);
  expect(drawn.filled(FIRST).at(-1)!.bottom).toBeLessThan(700);
  expect([drawn.cut, drawn.warnings]).toEqual([[], ["figure-shrunk"]]);
});

test("a chart of a column that has gone is refused", async () => {
  await expect(chart({ x: "gone" })).rejects.toMatchObject({
    status: 422,
    code: "unfinished-chart",
  });
});
