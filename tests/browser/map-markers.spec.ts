import type { Page } from "@playwright/test";
import { symbolNames } from "#shared/maps/choices.ts";
import { csv } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { at, CLEAR } from "./support/map.ts";
import { showBareMap } from "./support/map-page.ts";
import { publishFiles } from "./support/map-views.ts";

const RED = "#ff0000ff";
/** Four tiles meet in the middle of this view. */
const VIEW = { zoom: 4, latitude: 0, longitude: 0 };
const PIXEL = 360 / (256 * 2 ** VIEW.zoom);
const MIDDLE = at(0, 0);

/** Each call takes the place of the last. */
const show = (page: Page, layer: object) =>
  page.evaluate(`map.addLayer(${JSON.stringify({ id: "own", fill: "#f00", ...layer })})`);

test("a page's own data is drawn with symbols, text and custom markers, in a shadow root", async ({
  page,
  cartable,
}) => {
  const spots = csv("spots.csv", ["Name,Lat,Lon", "North,10,5", "South,-10,5"]);
  const map = await showBareMap(page, cartable, await publishFiles(cartable, spots), VIEW);
  expect(await map.painted(-1, [at(10, 20), at(-10, -10)])).toEqual([true, false]);

  await test.step("the ten symbols differ, and are whole across the edges of tiles", async () => {
    const ring = (radius: number) =>
      Array.from({ length: 12 }, (_, hour) => {
        const angle = (hour * Math.PI) / 6;
        return at(radius * PIXEL * Math.cos(angle), radius * PIXEL * Math.sin(angle));
      });
    const outlines = new Map();
    for (const symbol of symbolNames) {
      await show(page, { data: [MIDDLE], symbol, size: 200, outlineWidth: 0 });
      await map.drawn();
      expect(await map.colors("own", ring(30))).toEqual(Array(12).fill(RED));
      const painted = await map.painted("own", [...ring(92), ...ring(65)]);
      outlines.set(symbol, painted.map(Number).join(""));
    }
    expect(new Set(outlines.values()).size).toBe(10);
    expect(outlines.get("circle")).toMatch(/^1{24}$/);
    expect(outlines.get("pyramid")).toMatch(/^100010001000/);
    expect(outlines.get("triangle")).toMatch(/^001000100010/);
    expect(outlines.get("diamond")).toMatch(/^100100100100/);
  });

  await test.step("each collision mode holds for two symbols in different tiles", async () => {
    const data = [at(0, -5 * PIXEL), at(0, 5 * PIXEL)];
    const expected = {
      none: [RED, CLEAR],
      fade: [expect.stringMatching(/^#ff00003.$/), CLEAR],
      omit: [CLEAR, CLEAR],
      "fade-shift": [CLEAR, RED],
      "omit-shift": [CLEAR, RED],
    };
    for (const [collisions, [inPlace, above]] of Object.entries(expected)) {
      await show(page, { data, size: 30, outlineWidth: 0, collisions });
      await map.drawn();
      expect(await map.color("own", data[0]!, [-8, 0]), collisions).toBe(RED);
      expect(await map.color("own", data[1]!, [10, 0]), collisions).toEqual(inPlace);
      expect(await map.color("own", data[1]!, [5, -32]), collisions).toBe(above);
    }
    await map.hover(data[1]!, [0, -32]);
    await expect.poll(() => page.evaluate("told.featurehover.at(-1)?.item")).toEqual(data[1]);
  });

  await test.step("a text marker is hit along its text", async () => {
    await show(page, {
      data: [{ ...MIDDLE, name: "Null Island Harbour" }],
      symbol: "none",
      text: "name",
    });
    await map.hover(MIDDLE, [40, 0]);
    await expect(map.tooltip).toHaveText("Null Island Harbour");
    await map.hover(MIDDLE, [40, 30]);
    await expect(map.tooltip).toBeHidden();
  });

  await test.step("a custom marker is measured, rendered and hit", async () => {
    const flag = { ...MIDDLE, name: "Flag", length: 90 };
    await show(page, { data: [flag], marker: "flag" });
    await page.evaluate(`map.registerMarker("flag", {
      measure: (item) => ({ width: item.length, height: 20, anchorX: 0, anchorY: 20 }),
      render(context, item, { width, height }) {
        context.fillStyle = "#00f";
        context.fillRect(0, 0, width, height);
      },
    })`);
    await expect.poll(() => map.color("own", MIDDLE, [80, -10])).toBe("#0000ffff");
    expect(await map.color("own", MIDDLE, [80, 10])).toBe(CLEAR);
    await map.click(MIDDLE, [80, -10]);
    await expect
      .poll(() => page.evaluate("told.featureclick"))
      .toEqual([{ layer: "own", ...MIDDLE, count: 1, item: flag }]);
  });

  await test.step("a template's markup is cleaned, and its values stay text", async () => {
    const item = {
      ...MIDDLE,
      name: '"><img src=x onerror=alert(1)>',
      site: "javascript:alert(1)",
      mass: 1234.56,
    };
    const tooltip =
      '<b title="${item.name}" onclick="alert(1)" style="color: red">${item.name}</b><script>alert(1)</script>' +
      '<a href="${item.site}">a</a><a href="java${item.none}script:alert(1)">b</a>' +
      '<a href="https://example.com/?q=${item.name}&m=${item.mass}">${item.mass | #,##0.0}</a>';
    await show(page, { data: [{ ...item, none: "" }], tooltip });
    await map.hover(MIDDLE);
    await expect(map.tooltip).toHaveText(`${item.name}ab1,234.6`);
    await expect(map.tooltip.locator("b")).toHaveAttribute("title", item.name);
    await expect(map.tooltip.locator("img, script, [onclick], b[style]")).toHaveCount(0);
    await expect(map.tooltip.locator("a[href]")).toHaveAttribute(
      "href",
      `https://example.com/?q=${encodeURIComponent(item.name)}&m=1234.56`,
    );

    await show(page, { data: [item], tooltip: "${item.mass * 2}" });
    await expect(map.tooltip).toContainText("At character 13");
  });

  await test.step("a sheet can be added as a layer, with its filter", async () => {
    await show(page, { sheet: "spots", filter: "lat gt 0" });
    await expect.poll(() => map.colors("own", [at(10, 5), at(-10, 5)])).toEqual([RED, CLEAR]);
    await map.hover(at(10, 5));
    await expect(map.tooltip).toHaveText("North");
  });

  await test.step("GeoJSON across the antimeridian is drawn and fitted the short way", async () => {
    const coordinates = [
      [
        [170, -10],
        [-170, -10],
        [-170, 10],
        [170, 10],
        [170, -10],
      ],
    ];
    await show(page, { data: { type: "Polygon", coordinates } });
    await map.drawn();
    expect(await map.color("own", MIDDLE)).toBe(CLEAR);
    await page.evaluate("map.fitBounds()");
    map.viewport = { zoom: 5.25, latitude: 0, longitude: 180 };
    await map.drawn();
    expect(await map.painted("own", [at(0, 172), at(0, 188), at(0, 193)])).toEqual([
      true,
      true,
      false,
    ]);
    await map.hover(at(9, 189));
    await expect(map.tooltip).toBeVisible();
    await map.hover(at(0, 191));
    await expect(map.tooltip).toBeHidden();
    const [west, , east] = await page.evaluate<number[]>("told.bounds.at(-1).bounds");
    expect([west, east]).toEqual([expect.closeTo(163.4, 0), expect.closeTo(-163.4, 0)]);
  });

  await test.step("a world that is narrower than the map shows each row once", async () => {
    await show(page, { data: [at(0, 170)] });
    await page.evaluate("map.fitBounds([-180, -85, 180, 85])");
    map.viewport = { zoom: 1, latitude: 0, longitude: 0 };
    await map.hover(at(0, 170));
    await expect(map.tooltip).toBeVisible();
    await map.hover(at(0, -190));
    await expect(map.tooltip).toBeHidden();
  });

  await test.step("a layer can be removed, and data with no positions is refused", async () => {
    expect(
      await page.evaluate("Promise.all([map.removeLayer('own'), map.removeLayer('own')])"),
    ).toEqual([true, false]);
    await expect(map.region.locator('[data-layer="own"]')).toHaveCount(0);
    await expect(show(page, { data: [{ x: 1 }] })).rejects.toThrow("has a position");
  });
});
