import { readFileSync } from "node:fs";
import { beforeAll, expect, inject, test } from "vitest";
import { symbolVertices } from "#shared/maps/features/symbols.ts";
import { ink, mapPalette } from "../../functions/reports/figures/theme.ts";
import { numberedLines } from "../support/api.ts";
import { covers, drawFigure, pixelAt } from "../support/figures.ts";
import { importShapes, polygon, ring } from "../support/maps.ts";
import { useStorageOf } from "../support/upload-storage.ts";

const cartable = inject("cartable");
const [RED, BLUE] = ["#ff0000", "#0000ff"];
const redToBlue = { type: "linear", palette: [RED, BLUE] };
let id: string;

beforeAll(async () => {
  useStorageOf(cartable);
  const { workbook } = await importShapes(cartable, [
    // Both cross the edges of tiles at any zoom.
    polygon(ring(-20, -20, 20, 20), ring(-5, -5, 5, 5)),
    {
      type: "LineString",
      coordinates: [
        [-20, 25],
        [20, 25],
      ],
    },
  ]);
  await Promise.all([
    workbook.import("places", [
      "Name,Country,Latitude,Longitude,Rain",
      "Paris,France,48.86,2.35,10",
      "Madrid,Spain,40.42,-3.7,20",
      "Rome,Italy,41.9,12.5,30",
      "Ostia,Atlantis,41.73,12.28,30",
    ]),
    workbook.import("pacific", [
      "Name,Latitude,Longitude,Rain",
      "West,-10,170,0",
      "West,-20,170,0",
      "East,-10,-170,100",
      "East,-20,-170,100",
    ]),
    workbook.import(
      "crowd",
      numberedLines(
        "Latitude,Longitude",
        20_000,
        (n) => `${(n % 100) / 10},${Math.floor(n / 100) / 20}`,
      ),
    ),
    workbook.import("plain", ["Name", "Nowhere"]),
  ]);
  id = workbook.id;
});

const map = (layer, { bbox, size, scopes, ...definition }: any = {}) =>
  drawFigure(
    id,
    { definition: { layers: [{ sheet: "places", ...layer }], ...definition }, bbox },
    { size, scopes },
  );

test("figures have the colours of the site's light theme", () => {
  const css = readFileSync("web/src/styles/tokens.css", "utf8");
  const light = (name) => new RegExp(`--${name}: light-dark\\((#\\w+)`).exec(css)![1];
  for (const [name, color] of Object.entries(ink)) expect(color).toBe(light(`color-${name}`));
  for (const name of ["water", "land", "border", "label", "selection"]) {
    expect(mapPalette[name]).toBe(light(`map-${name}`));
  }
  expect(mapPalette.pointOutline).toBe(light("map-point-outline"));
  expect(mapPalette.density).toEqual([1, 2, 3, 4, 5].map((step) => light(`map-density-${step}`)));
});

test("points lie on their land in any frame, with names, a legend, a true scale bar and the credit", async () => {
  for (const size of [undefined, { width: 220, height: 300 }, { width: 780, height: 300 }]) {
    const layer = { fill: RED, symbol: "hexagon", text: "name", filter: "name ne 'Ostia'" };
    const drawn = await map(layer, { size, bbox: [-10, 36, 20, 52] });
    const [paris, madrid, rome, icon] = drawn.filled(RED);
    const [land] = drawn.filled(mapPalette.land);
    expect([paris, madrid].map(({ x, y }) => covers(land, x, y))).toEqual([true, true]);
    expect(covers(land, (madrid.x + rome.x) / 2, madrid.y + 5)).toBe(false);
    expect(paris.rings[0]).toHaveLength(symbolVertices.hexagon.length);
    expect(drawn.text("Paris").y).toBeCloseTo(paris.y, 0);
    expect(drawn.text("places").y).toBeCloseTo(icon.y, -0.3);

    const kilometres = Number.parseInt(
      drawn.texts.find((text) => text.endsWith(" km"))!.replace(",", ""),
    );
    const perDegree =
      (kilometres / drawn.stroked(ink.muted)[0].width) * ((rome.x - madrid.x) / 16.2);
    expect(perDegree).toBeCloseTo(111.3 * Math.cos((44.5 * Math.PI) / 180), -0.3);
    expect(drawn.texts).toContain("Natural Earth");
    expect([drawn.cut, drawn.warnings]).toEqual([[], []]);
  }
});

test("sizes and colours follow their scales, whatever the scope", async () => {
  const sizeBy = { column: "rain", scale: { type: "linear", smallest: 8, largest: 24 } };
  const layer = { sizeBy, colorBy: { column: "rain", scale: redToBlue }, opacity: 0.5 };
  const drawn = await map(layer, {
    scopes: { places: "name eq 'Madrid'" },
    bbox: [-10, 36, 20, 52],
  });
  const [madrid, ...others] = drawn.filled("#800080");
  expect([others, drawn.filled(RED), drawn.filled(BLUE)]).toEqual([[], [], []]);
  expect(madrid.width).toBeCloseTo(16 * 0.75);
  expect(madrid.opacity).toBe(0.5);
  expect(drawn.texts.filter((text) => text === "Rain")).toHaveLength(2);
  expect((await map({ ...layer, legend: false })).texts).not.toContain("Rain");
});

test("a symbol that collides is left out, and the legend says so", async () => {
  const { texts } = await map({ text: "name", collisions: "omit" });
  expect(texts).toEqual(
    expect.arrayContaining(["Rome", "Symbols that would overlap are left out."]),
  );
  expect(texts).not.toContain("Ostia");
});

test("a polygon across tiles is one shape with its hole and no seams, and a line is stroked", async () => {
  const drawn = await map({
    sheet: "shapes",
    fill: RED,
    outline: BLUE,
    lineWidth: 4,
    legend: false,
  });
  const [area, ...others] = drawn.filled(RED);
  const at = (share) => covers(area, area.x + share * area.width, area.y + 0.01);
  expect([others, [-0.4, 0, 0.3, 0.6].map(at)]).toEqual([[], [true, false, true, false]]);
  const corners = drawn.stroked(BLUE)[0].rings.flat();
  const reaches = corners.map(([x]) => Math.abs(x - area.x) / area.width);
  expect(new Set(reaches.map((reach) => Math.round(reach * 8)))).toEqual(new Set([0, 1, 4]));
  expect(drawn.stroked(RED)).toMatchObject([{ pen: { width: 4 }, height: expect.closeTo(0, 0) }]);
});

test("countries take their colours, and the legend names what matches none", async () => {
  const measure = { of: "sum", column: "rain" };
  const layers = [
    { sheet: "places", kind: "countries", country: "country", measure, scale: redToBlue },
    { sheet: "places", filter: "name eq 'Paris'", fill: "#00ff00" },
  ];
  const drawn = await map({}, { layers });
  const [{ x, y }] = drawn.filled("#00ff00");
  expect([RED, BLUE].map((color) => covers(drawn.filled(color)[0], x, y))).toEqual([true, false]);
  expect(drawn.texts).toEqual(
    expect.arrayContaining([
      "Sum of Rain",
      "places: 1 row names no known country: Atlantis (1 row).",
    ]),
  );
});

test("dense rows share symbols, which the legend counts", async () => {
  const drawn = await map({ sheet: "crowd" }, { bbox: [-60, -30, 60, 30] });
  const marks = mapPalette.density.flatMap(drawn.filled);
  expect(marks.length).toBeGreaterThan(50);
  expect(marks.length).toBeLessThan(500);
  expect(drawn.texts).toEqual(expect.arrayContaining(["Rows at a point", "100+"]));
});

test("the layers of a map share one bound on their marks, and the report is told what they hold", async () => {
  const countOf = async (layerCount) => {
    const others = Array(layerCount - 1).fill({ sheet: "pacific" });
    const definition = { layers: [{ sheet: "crowd", fill: RED }, ...others] };
    let held = 0;
    const drawn = await drawFigure(
      id,
      { definition, bbox: [0, 0, 10, 10] },
      { hold: (bytes) => (held += bytes) },
    );
    const { length } = drawn.filled(RED);
    expect(held).toBeGreaterThan(length * 100);
    return length;
  };
  expect(await countOf(1)).toBeGreaterThan(6_000);
  expect(await countOf(16)).toBeLessThan(6_000);
});

test("a density is a picture that is coloured where the rows are", async () => {
  const layers = [
    { sheet: "pacific", kind: "density", pointSize: 8, palette: [BLUE, RED] },
    { sheet: "pacific", fill: RED, legend: false },
  ];
  const drawn = await map({}, { layers });
  const picture = drawn.marks.find(({ kind }) => kind === "picture")!;
  const colors = drawn.filled(RED).map(({ x, y }) => pixelAt(picture, x, y));
  expect(colors).toEqual(Array(4).fill([0, 0, 255, 255]));
  expect(pixelAt(picture, drawn.width / 2, 100)[3]).toBe(0);
  expect(drawn.texts).toContain("Overlapping points");
});

test("points, a surface and its contours join the short way across the antimeridian", async () => {
  const layers = [
    { sheet: "pacific", kind: "surface", value: "rain", scale: redToBlue },
    {
      sheet: "pacific",
      kind: "contours",
      value: "rain",
      levels: [75],
      scale: { type: "linear", palette: ["#00ff00"] },
    },
    { sheet: "pacific", text: "name", symbol: "square", fill: "#123456", legend: false },
  ];
  const drawn = await map({}, { layers });
  const [west, , east] = drawn.filled("#123456");
  const across = (share) => west.x + share * (east.x - west.x);
  expect(east.x - west.x).toBeGreaterThan(drawn.width / 2);

  const picture = drawn.marks.find(({ kind }) => kind === "picture")!;
  for (const share of [0.1, 0.5, 0.9]) {
    expect(pixelAt(picture, across(share), west.y + 50)[2]).toBeCloseTo(255 * share, -0.7);
  }
  const xs = drawn.stroked("#00ff00").map(({ x }) => x);
  expect(xs.length).toBeGreaterThan(0);
  for (const x of [...xs, drawn.text("75").x]) expect(x).toBeCloseTo(across(0.75), 0);
});

test("a viewport is kept, at any copy of the world", async () => {
  const viewport = { zoom: 5, latitude: 48.86, longitude: 2.35 + 720 };
  const drawn = await map(
    { fill: RED, legend: false },
    { viewport, baseMap: "none", scaleBar: "none" },
  );
  expect(drawn.filled(RED)).toMatchObject([
    { x: expect.closeTo(drawn.width / 2, 0), y: expect.closeTo(drawn.height / 2, 0) },
  ]);
  expect([drawn.texts, drawn.filled(mapPalette.land)]).toEqual([[], []]);
});

test("what a page cannot show gives a warning, and the rest is drawn", async () => {
  const layers = [
    { sheet: "places", kind: "surface", value: "rain", filter: "rain eq 10" },
    { sheet: "places", marker: "flag", fill: RED, legend: false },
    { sheet: "plain", hidden: true },
  ];
  const drawn = await map({}, { layers, baseMap: "osm" });
  expect(drawn.warnings).toEqual(["base-map-replaced", "layer-not-drawn", "marker-not-printed"]);
  expect(drawn.filled(RED)).toHaveLength(4);
  expect(drawn.texts).toContain("Natural Earth");
  await expect(map({ sheet: "plain" })).rejects.toMatchObject({ status: 422, code: "no-geometry" });
});
