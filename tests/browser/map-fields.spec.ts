import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import type { Contours } from "#shared/api/maps.ts";
import type { MapLayer } from "#shared/api/views/map.ts";
import { parseColor } from "#shared/scales/rgba.ts";
import type { Cartable } from "../support/cartable.ts";
import { expectAccessible } from "./support/axe.ts";
import { expect, test } from "./support/fixtures.ts";
import { openMap, publishFiles } from "./support/map-views.ts";
import { at, CLEAR, MapProbe, type Place } from "./support/map.ts";
import { addSample } from "./support/samples.ts";

const viewport = { zoom: 4, latitude: 0, longitude: 0 };
const palette = ["#000000", "#ff0000"];
const scale = { type: "linear" as const, palette };

/** Its height is 0 in the west and 400 in the east. */
const slope = ["lon,lat,height", "-20,-10,0", "-20,10,0", "20,-10,400", "20,10,400"];

async function openLayer(page: Page, cartable: Cartable, lines: string[], layer: MapLayer) {
  const workbook = await publishFiles(cartable, { name: "points.csv", text: lines.join("\n") });
  return openMap(page, cartable, workbook, { layers: [layer], viewport });
}

const expectRed = (map: MapProbe, place: Place, red: number) =>
  expect
    .poll(async () => parseColor(await map.color(0, place)))
    .toEqual([expect.closeTo(red, -1), 0, 0, 255]);

const expectClear = (map: MapProbe, place: Place) =>
  expect.poll(() => map.color(0, place)).toBe(CLEAR);

/** Whether any pixel of a layer has some green in it. */
const hasGreen = (map: MapProbe, layer = 0) =>
  map.region
    .locator(`[data-layer="${layer}"] canvas`)
    .evaluateAll((canvases: HTMLCanvasElement[]) =>
      canvases.some((canvas) => {
        const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
        return data.some((value, index) => index % 4 === 1 && value > 0);
      }),
    );

async function expectKeysRead(map: MapProbe, ...steps: [key: string, text: RegExp][]) {
  await map.page.getByRole("application", { name: "Map" }).focus();
  for (const [key, text] of steps) {
    await map.page.keyboard.press(key);
    await expect(map.tooltip).toContainText(text);
  }
}

async function setField(page: Page, label: string, value: string) {
  await page.getByLabel(label, { exact: true }).fill(value);
  await page.keyboard.press("Enter");
}

async function download(page: Page, name: string): Promise<Buffer> {
  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name }).click();
  return readFile(await (await saved).path());
}

test("a surface is coloured by its interpolated value, or says why not", async ({
  page,
  cartable,
}) => {
  const map = await openLayer(page, cartable, slope, {
    kind: "surface",
    sheet: "points",
    value: "height",
    scale,
  });

  await test.step("pixels and hovering give the value", async () => {
    await expectRed(map, at(5, -10), 64);
    await expectRed(map, at(-5, 10), 191);
    await expectClear(map, at(12, 0));
    await map.hover(at(-5, 10));
    await expect(map.tooltip).toContainText(/height: (29[89]|30[01])/);
    await map.hover(at(12, 0));
    await expect(map.tooltip).toBeHidden();
    // The last stop is the farthest from the middle, where the height is 200.
    await expectKeysRead(map, ["p", /height: (\d\d|3\d\d)\b/], ["n", /height: (199|200)/]);
  });

  await test.step("it downloads as ITF", async () => {
    const itf = await download(page, "Download ITF");
    expect([itf.toString("latin1", 0, 5), itf.readInt32LE(5), itf.readInt32LE(9)]).toEqual([
      "tin01",
      4,
      2,
    ]);
  });

  await test.step("outside the scale's range it is transparent", async () => {
    await page.getByRole("button", { name: "Settings" }).click();
    await setField(page, "Colour up to", "200");
    await expectClear(map, at(-5, 10));
    await expectRed(map, at(5, -10), 128);
    await expectAccessible(page);
  });

  await test.step("without triangles there is a message", async () => {
    await setField(page, "Longest edge (km)", "10");
    await expect(map.region).toContainText("Every triangle has an edge longer than 10 km");
  });
});

test("contours are drawn at their levels, in their colours, with labels", async ({
  page,
  cartable,
}) => {
  const look = { levels: [120, 300], lineWidth: 4, scale };
  const map = await openLayer(page, cartable, slope, {
    kind: "contours",
    sheet: "points",
    value: "height",
    ...look,
  });
  await expectRed(map, at(0.2, -8), 0);
  await expectRed(map, at(0.2, 10), 255);
  await expectClear(map, at(0.2, 5));
  await map.hover(at(5, 10));
  await expect(map.tooltip).toContainText("height: 300");
  await expectKeysRead(map, ["n", /height: 120/], ["n", /height: 300/]);

  const { features } = JSON.parse(String(await download(page, "Download GeoJSON"))) as Contours;
  expect(features.map(({ properties }) => properties.level)).toEqual([120, 300]);

  // The lines have no green in them, and the labels do.
  expect(await hasGreen(map)).toBe(true);
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByLabel("Label the lines").uncheck();
  await expect.poll(() => hasGreen(map)).toBe(false);

  await setField(page, "Levels", "250, 900");
  await expectRed(map, at(0.2, 5), 0);
  await setField(page, "Levels", "900");
  await expect(map.region).toContainText("No lines to show");
});

test("density is hot where points overlap, and hovering finds the row", async ({
  page,
  cartable,
}) => {
  const crowd = Array.from({ length: 100 }, (_, index) => `10,5,Crowd ${index}`);
  // The last lies on a corner of four tiles.
  const lines = ["lon,lat,name", "-9,5,Hermit", ...crowd, "0,0,Corner"];
  const map = await openLayer(page, cartable, lines, {
    kind: "density",
    sheet: "points",
    pointSize: 10,
    palette,
  });
  await expectRed(map, at(5, -9), 0);
  await expectRed(map, at(5, 10), 255);
  await expectRed(map, at(0.15, -0.15), 0);
  await expectClear(map, at(5, 5));
  await map.hover(at(5, -9));
  await expect(map.tooltip).toContainText("Hermit");
  await map.hover(at(5, 10));
  await expect(map.tooltip).toContainText("100 rows");
  await map.hover(at(5, 5));
  await expect(map.tooltip).toBeHidden();
  await expectKeysRead(map, ["n", /100 rows/]);

  await page.getByRole("button", { name: "Settings" }).click();
  await setField(page, "Hottest at", "10000");
  await expectRed(map, at(5, 10), 128);
});

test("the samples open on quakes by magnitude, and a surface with contours", async ({
  page,
  cartable,
}) => {
  const map = new MapProbe(page, viewport);
  await page.goto(`/w/${await addSample(cartable, "earthquakes")}`);
  await map.drawn();
  await expect(page.getByRole("group", { name: "Size: Magnitude" })).toBeVisible();
  expect(await hasGreen(map)).toBe(true);

  await page.goto(`/w/${await addSample(cartable, "rainfall")}`);
  await map.drawn();
  await expect(page.getByRole("group", { name: "Colour: Rainfall (mm)" })).toHaveCount(2);
  expect([await hasGreen(map, 0), await hasGreen(map, 1)]).toEqual([true, true]);
});
