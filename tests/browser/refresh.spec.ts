import type { Page } from "@playwright/test";
import { changeSheet, importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { csv, dropFile, stationsFile } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { button, cell, pageField, selectedRow } from "./support/sheet.ts";
import { chooseTool } from "./support/tools.ts";

const stock = csv("stock.csv", [
  "Code,Item,Price,Shelf",
  "A1,Apple,3,North",
  "B2,Banana,4,South",
  "C3,Cherry,5,East",
]);
const march = csv("march.csv", [
  "Code,Item,Price,Origin",
  "A1,Apple,30,Spain",
  "B2,Banana,4,Peru",
  "D4,<b>Date</b>,6,Oman",
]);

const row = (page: Page, table: string, name: RegExp) =>
  page.getByRole("table", { name: table }).getByRole("row", { name });

test("an update is previewed, keeps edits, is remembered and can be undone", async ({
  owner,
  cartable,
}) => {
  const path = await importFile(cartable, stock);
  await changeSheet(cartable, path, "PATCH /rows/1", { price: 7 });
  await changeSheet(cartable, path, "PATCH /rows/2", { item: "Plantain" });
  await owner.goto(path);
  const dialog = owner.getByRole("dialog");

  await chooseTool(owner, "Update from file");
  await dialog.getByLabel("Key column").selectOption("Code");
  await dropFile(owner, march);
  await expect(dialog).toContainText("march.csv");
  await expectAccessible(owner);
  await button(dialog, "Preview").click();

  await expect(dialog).toContainText(/Rows added\s*1.*Rows removed\s*1/s);
  await expect(dialog).toContainText("Keeps 1 edit");
  await expect(row(owner, "Columns", /^Shelf/)).toContainText("Removed");
  await expect(row(owner, "Columns", /^Origin/)).toContainText("Added, as text");
  await expect(row(owner, "Conflicts", /^1 Price 7 30$/)).toBeVisible();
  await expect(row(owner, "First rows of the file", /^D4/)).toContainText("<b>Date</b>");
  await expectAccessible(owner);

  await button(dialog, "Apply").click();
  await expect(owner.getByRole("region", { name: "Import" })).toContainText("1 row added");
  await expect(cell(owner, "Oman")).toBeVisible();
  await expect(cell(owner, "Plantain")).toBeVisible();
  await expectAccessible(owner);

  await chooseTool(owner, "Update from file");
  await expect(dialog.getByLabel("Key column")).toHaveValue("code");
  await button(dialog, "Cancel").click();

  await owner.getByText("Undo", { exact: true }).click();
  await expect(cell(owner, "Cherry")).toBeVisible();
  await expect(cell(owner, "Oman")).toHaveCount(0);
});

test("a file that fails or is rejected leaves the sheet as it was", async ({ owner, cartable }) => {
  const path = await importFile(cartable, stock);
  await changeSheet(cartable, path, "PATCH /refresh", { key: "code" });
  await owner.goto(path);
  const dialog = owner.getByRole("dialog");

  await chooseTool(owner, "Update from file");
  await expect(dialog).toBeVisible();
  await dropFile(owner, csv("twice.csv", ["Code,Item", "A1,Apricot", "A1,Avocado"]));
  await button(dialog, "Preview").click();
  await expect(dialog.getByRole("alert")).toContainText("A1");

  await button(dialog, "Back").click();
  await dialog.getByLabel("Key column").selectOption("None");
  await button(dialog, "Preview").click();
  await expect(dialog).toContainText("Without a key");

  // A preview that is only closed still waits.
  await owner.keyboard.press("Escape");
  await button(owner, "Review").click();
  await button(dialog, "Reject").click();
  await expect(button(owner, "Review")).toHaveCount(0);
  await owner.reload();
  await expect(cell(owner, "Cherry")).toBeVisible();
});

test("an open page picks up new data and keeps its place", async ({ page, cartable }) => {
  const path = await importFile(cartable, stationsFile, { publish: true });
  await page.clock.install();
  await page.goto(`${path}?page=2&row=51&show=table`);
  await expect(selectedRow(page)).toContainText("Station 51");
  await selectedRow(page).hover();
  await page.mouse.wheel(0, 5_000);
  await expect(cell(page, "Station 100")).toBeInViewport();

  await changeSheet(cartable, path, "PATCH /rows/100", { name: "Lighthouse" });
  await page.clock.fastForward("01:00");
  await expect(cell(page, "Lighthouse")).toBeInViewport();
  await expect(pageField(page)).toHaveValue("2");
  await expect(selectedRow(page)).toContainText("Station 51");
});
