import { importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { csv, dropFile, stationsFile } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { button, cell, firstCell, mapDrawn } from "./support/sheet.ts";
import { chooseTool } from "./support/tools.ts";

test("the report links to the flagged cells, and their filter comes off again", async ({
  owner,
  cartable,
}) => {
  const text = `Survey of 2024\n\n${stationsFile.text.replace(",37,", ",deep,")}`;
  await owner.goto(await importFile(cartable, { ...stationsFile, text }));

  await chooseTool(owner, "Last import");
  await expect(owner.getByRole("table", { name: "Lines left out" })).toContainText("Survey of");
  await expectAccessible(owner);
  await owner.getByRole("link", { name: "Show 1 cell" }).click();

  await expect(owner.getByRole("group", { name: "Filter" })).toHaveText("Flagged in Depth");
  await expect(firstCell(owner)).toHaveText("Station 2");
  await expectAccessible(owner);
  await button(owner, "Remove the filter: Flagged in Depth").click();
  await expect(firstCell(owner)).toHaveText("Station 1");
});

test("dates that fit both orders switch with one click", async ({ owner }) => {
  await dropFile(owner, csv("visits.csv", ["Day;Visits", "01/02/2024;5", "03/04/2024;6"]));
  await expect(firstCell(owner)).toHaveText("01 Feb 2024");
  await button(owner, "Read as month-first").click();
  await expect(firstCell(owner)).toHaveText("02 Jan 2024");
  await expect(owner.getByText("Undo", { exact: true })).toBeVisible();
});

test("changed decisions are previewed, then read the kept file again", async ({ owner }) => {
  // "Łódź" in windows-1250, and a place in the British National Grid.
  const file = csv("sites.csv", ["Site,Code,Across,Up", "\xa3\xf3d\x9f,1200,530000,180000"]);
  await dropFile(owner, file);
  const dialog = owner.getByRole("dialog");

  await chooseTool(owner, "Last import");
  await button(dialog, "Change decisions").click();
  await dialog.getByLabel("Encoding").selectOption("windows-1250");
  await dialog.getByLabel("Type of Code").selectOption("Text");
  await dialog.getByLabel("Coordinates").selectOption("Two columns");
  await dialog.getByLabel("Latitude or northing").selectOption("Up");
  await dialog.getByLabel("Longitude or easting").selectOption("Across");
  await dialog.getByLabel("EPSG code").fill("1");
  await expectAccessible(owner);
  await button(dialog, "Preview").click();
  await expect(dialog.getByRole("alert")).toContainText("EPSG");

  await button(dialog, "Back").click();
  await dialog.getByLabel("EPSG code").fill("27700");
  await button(dialog, "Preview").click();
  await expect(dialog.getByRole("row", { name: "Code Type changed to text" })).toBeVisible();
  await button(dialog, "Apply").click();
  await expect(cell(owner, "Łódź")).toBeVisible();
  await expect(owner.getByRole("gridcell", { name: /^51\.50/ })).toBeVisible();
  await mapDrawn(owner);

  await button(owner, "Import report").click();
  await button(dialog, "Change decisions").click();
  await expect(dialog.getByLabel("Encoding")).toHaveValue("windows-1250");
});
