import { importFile } from "./support/api.ts";
import { csv, stations as rows, stationsFile } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import * as sheet from "./support/sheet.ts";

test("the grid can follow the map's view, and the map can be changed and saved", async ({
  owner: page,
  cartable,
}) => {
  const path = await importFile(cartable, stationsFile);
  const names = page.getByRole("gridcell", { name: /^Station/ });
  const bbox = () => new URL(page.url()).searchParams.get("bbox");

  async function expectRowsInView() {
    const [west, south, east, north] = bbox()!.split(",").map(Number);
    const inView = rows.filter(
      ({ kind, latitude: y, longitude: x }) =>
        kind === "river" && x >= west! && x <= east! && y >= south! && y <= north!,
    );
    expect(inView.length).toBeGreaterThan(0);
    await expect(names).toHaveText(inView.map(({ name }) => name));
  }

  await test.step("only rows in view", async () => {
    await page.goto(`${path}?filter=kind eq 'river'&map=6/30/4`);
    await sheet.mapDrawn(page);
    await page.getByLabel("Only rows in view").check();
    await expect(page).toHaveURL(/bbox=/);
    await expectRowsInView();

    const before = bbox();
    await sheet.button(page, "Zoom out").click();
    await expect.poll(bbox).not.toBe(before);
    await expectRowsInView();
    await sheet.button(page, "Remove the filter: In the map’s view").click();
    await expect(page.getByText("(65 items)")).toBeVisible();
  });

  await test.step("a changed map is saved with the grid's filter", async () => {
    await page.goto(`${path}?filter=kind eq 'river'&map.crosshairs=true`);
    await sheet.button(page, "Layers").click();
    await sheet.button(page, "Save as map view").click();
    const saving = page.waitForRequest("**/views");
    await sheet.button(page, "Save").click();
    expect((await saving).postDataJSON().definition).toMatchObject({
      crosshairs: true,
      layers: [{ sheet: "stations", filter: "kind eq 'river'" }],
    });
    await expect(page).toHaveURL(/_views\/map_of_stations/);
  });
});

test("a sheet of countries has a map on request, where a pick narrows the grid", async ({
  page,
  cartable,
}) => {
  const file = csv("firms.csv", [
    "Firm,Country",
    "Ash,Sweden",
    "Elm,Spain",
    "Oak,Sweden",
    "Yew,UK",
  ]);
  const path = await importFile(cartable, file, { publish: true });
  await page.goto(`${path}?map=3/52/10`);
  await sheet.button(page, "Both").click();
  await sheet.mapDrawn(page);
  await sheet.clickPlace(page, { latitude: 63, longitude: 15.5 });
  await expect(sheet.bodyRows(page)).toHaveText([/Ash/, /Oak/]);
  await page.getByRole("button", { name: /^Remove the filter.*Sweden/ }).click();
  await expect(sheet.bodyRows(page)).toHaveCount(4);

  await test.step("a layer that follows goes to the one country that a filter leaves", async () => {
    const follow = { callout: "${item.firm} in ${item._country}" };
    const layers = JSON.stringify([
      { kind: "countries", sheet: "firms", country: "country", follow },
    ]);
    const query = new URLSearchParams({
      show: "map",
      filter: "firm eq 'Elm'",
      "map.layers": layers,
    });
    await page.goto(`${path}?${query}`);
    await expect(sheet.map(page).getByRole("note")).toHaveText("Elm in Spain");
    await expect(sheet.map(page).getByText(/^(50|100) km$/)).toBeVisible();
  });
});

test("the map has every row, and it and the grid follow each other's picks across pages", async ({
  page,
  stations,
}) => {
  await page.goto(stations);

  await test.step("page and sort", async () => {
    await sheet.button(page, "Last page").click();
    await expect(page.getByText("Page 3 of 3 (130 items)")).toBeVisible();
    await expect(sheet.firstCell(page)).toHaveText("Station 101");

    await sheet.heading(page, "Depth").click();
    await sheet.heading(page, "Depth").click();
    const deepest = rows.find(({ depth }) => depth === 129)!;
    await expect(sheet.firstCell(page)).toHaveText(deepest.name);
  });

  await test.step("see every row on the map", async () => {
    await sheet.mapDrawn(page);
    await sheet.button(page, "Zoom out").click();
    await expect(page).toHaveURL(/map=/);
    await expect.poll(() => sheet.painted(page, "row", rows)).toEqual(rows.map(() => true));
  });

  await test.step("select on the map, then in the grid", async () => {
    await sheet.clickPlace(page, rows[0]!);
    await expect(sheet.selectedRow(page)).toContainText("Station 1 ");
    await expect(sheet.selectedRow(page)).toBeInViewport();
    await expect(sheet.pageField(page)).toHaveValue("3");

    const another = rows.find(({ depth }) => depth === 5)!;
    await sheet.cell(page, another.name).click();
    await expect(sheet.rowCard(page).getByRole("heading")).toHaveText(another.name);
    await expect.poll(() => sheet.isRinged(page, another)).toBe(true);
  });
});
