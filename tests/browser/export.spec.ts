import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { csv, stations as allStations } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { button } from "./support/sheet.ts";

async function download(page: Page, format?: RegExp) {
  await button(page, "Export").click();
  if (format) await page.getByRole("radio", { name: format }).check();
  const started = page.waitForEvent("download");
  await button(page, "Download").click();
  const file = await started;
  return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
}

test("a visitor exports what the search, the filter and the sort show", async ({
  page,
  stations,
}) => {
  await page.goto(`${stations}?q=river&filter=depth+gt+120&sort=-depth`);
  const names = allStations
    .filter(({ kind, depth }) => kind === "river" && depth > 120)
    .sort((a, b) => b.depth - a.depth)
    .map(({ name }) => name);

  await button(page, "Export").click();
  await expect(page.getByRole("dialog")).toContainText("match your search and filter");
  await expectAccessible(page);
  await button(page, "Cancel").click();

  const table = await download(page);
  expect(table.name).toBe("stations.csv");
  expect(table.text).toMatch(/^\uFEFFName,/);
  expect(table.text.match(/Station \d+/g)).toEqual(names);

  const json = await download(page, /^JSON/);
  expect(JSON.parse(json.text)).toHaveLength(names.length);

  const workbook = await download(page, /^Whole workbook/);
  expect(workbook.name).toBe("stations.xlsx");
  expect(workbook.text).toContain("xl/workbook.xml");
});

test("a large private sheet is exported as long work, and again from its result", async ({
  owner,
  cartable,
}) => {
  // Just past the 200,000 cells that one response holds.
  const rows = Array.from({ length: 50_001 }, (_, index) => `${index},1,2,3`);
  await owner.goto(await importFile(cartable, csv("large.csv", ["A,B,C,D", ...rows])));

  const polled = owner.waitForRequest(/\/exports\//);
  const first = await download(owner, /^JSON/);
  await polled;
  expect(first.name).toBe("large.json");
  expect(JSON.parse(first.text)).toHaveLength(rows.length);
  expect(await download(owner, /^JSON/)).toEqual(first);
});
