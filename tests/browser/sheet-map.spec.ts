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
