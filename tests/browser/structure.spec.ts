import type { Sheet } from "#shared/api/sheets.ts";
import { dialog, expectAccessibleAtRest, makeShop, openForEditing } from "./support/editing.ts";
import { expect, test } from "./support/fixtures.ts";
import { button, cell, heading } from "./support/sheet.ts";

test("links are suggested, accepted, removed and added", async ({ owner: page, cartable }) => {
  const { path, call, link } = await makeShop(cartable, { isLinked: false });
  await page.goto(`${path}/items`);
  const banner = page.getByRole("region", { name: "Suggested links" });
  await expect(banner).toContainText("Items → Makers");
  await button(banner, "Accept all").click();
  await expect(banner).toBeHidden();
  expect(await call("GET /links")).toMatchObject({ links: [link] });

  await button(page, "Links").click();
  const links = dialog(page, "Links");
  await button(links, "Remove").click();
  await expect(links.getByRole("list", { name: "Suggested links" })).toContainText(
    '"Maker" is named after "Makers"',
  );
  await expectAccessibleAtRest(page);
  await links.getByLabel("Column that refers").selectOption("Items: Note");
  await links.getByLabel("Key that it refers to").selectOption("Makers: Name");
  await button(links, "Add link").click();
  await expect(links.getByRole("list", { name: "Links", exact: true })).toContainText("Items Note");

  await page.reload();
  await button(banner, "Dismiss").click();
  await expect(banner).toBeHidden();
});

test("the history pages back, undoes one change, and restores", async ({
  owner: page,
  cartable,
}) => {
  const { path, call, items } = await makeShop(cartable);
  const { _rev: renamed } = await call("PATCH /sheets/items/rows/2", { name: "cap" });
  for (let price = 1; price <= 30; price++) await call("PATCH /sheets/items/rows/1", { price });
  await page.goto(`${path}/items`);

  await button(page, "History").click();
  const history = dialog(page, "History");
  await button(history, `Undo version ${renamed + 29}`).click();
  await expect(history.getByRole("alert")).toContainText("has changed since");
  await expectAccessibleAtRest(page);
  await button(history, "Show older").click();
  await button(history, `Undo version ${renamed}`).click();
  await expect(history.getByRole("status")).toHaveText(`Version ${renamed} was undone.`);
  expect(await items()).toMatchObject([{ price: 30 }, { name: "nut" }, {}]);

  await button(history, `Restore version ${renamed + 20}`).click();
  await button(dialog(page, /^Restore version/), "Restore").click();
  await expect(history.getByRole("status")).toContainText("was restored");
  await button(history, "Close").click();
  await expect(cell(page, "cap")).toBeVisible();
  await expect(cell(page, "20")).toBeVisible();
});

test("a column is changed, added and deleted from its heading", async ({
  owner: page,
  cartable,
}) => {
  const { path, call } = await makeShop(cartable);
  await openForEditing(page, `${path}/items`);
  const columns = async () => (await call<Sheet>("GET /sheets/items")).columns;
  async function choose(column: string, command: string) {
    await heading(page, column).click({ button: "right" });
    await page.getByRole("menuitem", { name: command }).click();
  }

  await choose("Price", "Column settings");
  const settings = dialog(page, "Column settings");
  await settings.getByLabel("Name").fill("Cost");
  await settings.getByLabel("Style").selectOption("Money");
  await settings.getByRole("textbox", { name: "Currency" }).fill("£");
  await settings.getByLabel("Decimals").fill("2");
  await settings.getByLabel("Maximum").fill("2");
  await button(settings, "Save").click();
  await expect(settings.getByRole("alert")).toContainText("2 rows");
  await expectAccessibleAtRest(page);
  await settings.getByLabel("Maximum").fill("1,000");
  await settings.getByLabel("Minimum").clear();
  await button(settings, "Save").click();
  await expect(cell(page, "£1.50")).toBeVisible();
  expect((await columns())[1]).toEqual({
    id: "price",
    name: "Cost",
    type: "number",
    max: 1000,
    format: { style: "currency", currency: "£", decimals: 2 },
  });

  await choose("Name", "Add a column");
  const adding = dialog(page, "Add a column");
  await adding.getByLabel("Name").fill("Pack");
  await adding.getByLabel("Type").selectOption("Whole number");
  await adding.getByLabel("Choices").fill("6\n12");
  await adding.getByLabel("Default").fill("12");
  await button(adding, "Add").click();
  await expect(cell(page, "12")).toHaveCount(4);
  expect((await columns())[1]).toMatchObject({ id: "pack", choices: [6, 12], default: 12 });

  await choose("Pack", "Column settings");
  await button(settings, "Delete…").click();
  await button(page, "Delete column").click();
  await expect(heading(page, "Pack")).toBeHidden();
});
