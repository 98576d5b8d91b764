import { importFile } from "./support/api.ts";
import { csv, stations as rows } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import * as sheet from "./support/sheet.ts";

const OVER_STATIONS = "map=3/30/4";

test("the map draws the rows that match the search, and nothing between them", async ({
  page,
  stations,
}) => {
  await page.goto(`${stations}?${OVER_STATIONS}`);
  await expect.poll(() => sheet.painted(page, "row", rows)).not.toContain(false);
  const between = rows.map((row) => ({ ...row, longitude: row.longitude + 2 }));
  expect(await sheet.painted(page, "row", between)).not.toContain(true);

  await page.getByRole("searchbox").fill("river");
  await expect
    .poll(() => sheet.painted(page, "row", rows))
    .toEqual(rows.map(({ kind }) => kind === "river"));
});

test("the base map has land and sea, with no streak from the antimeridian", async ({
  page,
  stations,
}) => {
  const land = [
    { latitude: 22, longitude: 10 },
    { latitude: 62, longitude: 100 },
    { latitude: 67, longitude: -177 },
    { latitude: -80, longitude: 60 },
  ];
  // At the latitudes where Russia and Fiji cross the antimeridian.
  const sea = [
    { latitude: 67, longitude: -5 },
    { latitude: -16.4, longitude: -20 },
  ];
  await page.goto(`${stations}?show=map&map=2/-25/0`);
  await expect
    .poll(() => sheet.painted(page, "base", [...land, ...sea]))
    .toEqual([...land.map(() => true), ...sea.map(() => false)]);
  await expect(page.getByRole("link", { name: "Natural Earth" })).toBeVisible();
});

test("rows at one spot are counted, and their text stays text", async ({ page, cartable }) => {
  const name = "<img src=x onerror=alert(1)>";
  const file = csv("<b>spots.csv", ["Name,Lat,Lon", `${name},50.5,8.5`, `${name},50.5,8.5`]);
  const spot = { latitude: 50.5, longitude: 8.5 };
  await page.goto(`${await importFile(cartable, file, { publish: true })}?map=5/48/8`);

  await sheet.hoverPlace(page, spot);
  await expect(page.getByRole("tooltip")).toHaveText(`${name} One of 2 rows here`);
  await sheet.clickPlace(page, spot);
  await expect(sheet.rowCard(page).getByRole("heading")).toHaveText(name);
  await expect(page.getByRole("main").locator("img, b")).toHaveCount(0);

  await expect(sheet.rowCard(page)).toContainText("1 of 2 rows here");
  await sheet.button(page, "Next row here").click();
  await expect(sheet.rowCard(page)).toContainText("2 of 2 rows here");
  await expect(page).toHaveURL(/row=2/);
});

test("selecting a row outside the view brings the map to it, and Fit to data goes back", async ({
  page,
  stations,
}) => {
  await page.goto(`${stations}?map=6/-30/140`);
  await sheet.mapDrawn(page);
  await sheet.cell(page, "Station 1").click();
  await expect(page).toHaveURL(/map=6\/10\.\d+\/-20\.\d+/);
  await expect.poll(() => sheet.isRinged(page, rows[0]!)).toBe(true);

  await sheet.button(page, "Fit to data").click();
  await expect(page).toHaveURL(`${stations}?row=1`);
});

test("tiles that fail to load can be tried again", async ({ page, stations }) => {
  await page.route(/\.mvt/, (route) => route.abort());
  await page.goto(`${stations}?${OVER_STATIONS}`);
  await sheet.mapDrawn(page);
  await page.unrouteAll();
  await sheet.button(page.getByRole("alert"), "Try again").click();
  await expect.poll(() => sheet.painted(page, "row", rows)).not.toContain(false);
});

test("the divider moves by keyboard, and stays where it was put", async ({ page, stations }) => {
  await page.goto(stations);
  const mapWidth = async () => (await sheet.map(page).boundingBox())!.width;
  const before = await mapWidth();
  await page.getByRole("separator").press("Home");
  await page.reload();
  expect(await mapWidth()).toBeGreaterThan(before);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

  test("the map loads on request, and leads back to the row in the table", async ({
    page,
    stations,
  }) => {
    await page.goto(`${stations}?${OVER_STATIONS}`);
    await expect(sheet.firstCell(page)).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expect(sheet.map(page)).toHaveCount(0);

    await sheet.button(page, "Map").click();
    await sheet.clickPlace(page, rows[96]!);
    await sheet.button(page, "Show in the table").click();
    await expect(sheet.selectedRow(page)).toContainText("Station 97");
    await expect(sheet.selectedRow(page)).toBeInViewport();
  });
});
