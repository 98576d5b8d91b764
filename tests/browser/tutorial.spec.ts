import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { startCartable } from "../support/cartable.ts";
import { chartOf, marksOf } from "./support/charts.ts";
import { expect, signIn, test } from "./support/fixtures.ts";
import { downloadBy, textOf } from "./support/reports.ts";
import * as sheet from "./support/sheet.ts";
import { picture, readTutorial, type Section } from "./support/tutorial.ts";

const { button, cell, firstCell, heading } = sheet;
const CHEESE_TOWNS = ["Lyon", "Ghent", "Naples", "Zagreb"];
const lyon = { latitude: 45.76, longitude: 4.84 };
const madrid = { latitude: 40.42, longitude: -3.7 };

test("the tutorial works word for word, from the start to a site that outlives a restart", async ({
  page,
  context,
}) => {
  test.slow();
  const data = await mkdtemp(join(tmpdir(), "cartable-"));
  let cartable = await startCartable({ data, samples: true });
  const sections = readTutorial();
  const dialog = page.getByRole("dialog");
  const field = (name: string) => dialog.getByLabel(name, { exact: true });
  const list = (name: string) => page.getByRole("combobox", { name, exact: true });
  const choose = (name: string) => page.getByRole("menuitem", { name }).click();
  const tab = (name: string) => page.getByRole("link", { name: new RegExp(`^${name}`) });
  let link = "";

  // The shared guard passes over refusals by the API, and a newcomer must meet none of those either.
  const refusals: string[] = [];
  context.on("response", (answer) => answer.status() >= 400 && refusals.push(answer.url()));

  async function follow(title: string, act: (section: Section) => Promise<void>) {
    const section = sections.shift()!;
    expect(section.title).toContain(title);
    await test.step(section.title, () => act(section));
    expect(section.unused).toEqual([]);
    await picture(page, { everyLook: true });
  }

  async function openMenuOf(column: string) {
    await heading(page, column).hover();
    await button(heading(page, column), "Column menu").click();
  }

  async function saveAs({ says }: Section, name: string) {
    await dialog.getByLabel(says("Name")).fill(says(name));
    await button(dialog, says("Save")).click();
    await expect(tab(name)).toHaveAttribute("aria-current", "page");
  }

  try {
    await follow("Start", async () => {
      await signIn(page, cartable);
      await expect(page.getByRole("link", { name: "Tea and coffee sales" })).toBeVisible();
    });

    await follow("Import a file", async ({ says, block }) => {
      const file = { name: says("stalls.csv"), mimeType: "", buffer: Buffer.from(block("csv")) };
      const choosing = page.waitForEvent("filechooser");
      await button(page, says("Choose a file")).click();
      await (await choosing).setFiles(file);
      await expect(page.getByText("Imported 12 rows from stalls.csv.")).toBeVisible();
      await expect(page.getByRole("switch")).not.toBeChecked();
      await sheet.mapDrawn(page);
    });

    await follow("Read the report", async ({ says }) => {
      await button(page, says("Import report")).click();
      for (const told of ["Generated data", /day-first/i, "Latitude", says("n/a")]) {
        await expect(dialog).toContainText(told);
      }
      await expect(button(dialog, "Close")).toBeInViewport({ ratio: 1 });
      await picture(page);
      await button(dialog, says("Close")).click();
    });

    await follow("Sort and filter", async ({ says }) => {
      const units = heading(page, says("Units"));
      await units.getByText("Units").click();
      await units.getByText("Units").click();
      await expect(firstCell(page)).toHaveText(says("Hamburg"));

      await button(page, says("Filter")).click();
      await button(dialog, says("Goods")).click();
      const narrowedTile = page.waitForResponse(/\.mvt.*Cheese/);
      await dialog.getByRole("checkbox", { name: says("Cheese") }).check();
      await button(dialog, says("Done")).click();
      await expect(sheet.bodyRows(page)).toHaveCount(4);
      await narrowedTile;
      await picture(page);
      await button(page, `Remove the filter: ${says("Goods is Cheese")}`).click();
      await expect(sheet.bodyRows(page)).toHaveCount(12);
    });

    await follow("Edit, and undo", async ({ says }) => {
      await cell(page, says("720")).click();
      await page.keyboard.type(`${says("100")}\n`);
      await expect(firstCell(page)).toHaveText(says("Athens"));
      await button(page, says("Undo")).click();
      await expect(firstCell(page)).toHaveText("Hamburg");

      await button(page, says("History")).click();
      await expect(dialog.getByRole("listitem")).toHaveCount(3);
      await picture(page);
      await button(dialog, says("Close")).click();
    });

    await follow("Add a formula column", async ({ says }) => {
      await openMenuOf(says("Price"));
      await choose(says("Add a column"));
      await field(says("Name")).fill(says("Sales"));
      await field(says("Formula")).pressSequentially(says("=[@Units]*[@Price]"));
      await expect(dialog).toContainText("First row:");
      await picture(page);
      await button(dialog, says("Add")).click();
      await expect(sheet.bodyRows(page).first()).toContainText(says("1,368"));
    });

    await follow("Use the map", async (section) => {
      const { says } = section;
      await cell(page, says("Lyon")).click();
      await expect(sheet.rowCard(page).getByRole("heading")).toHaveText("Lyon");
      await picture(page);

      await button(page, says("Layers")).click();
      await list(says("Colour by")).selectOption({ label: says("Goods") });
      await list(says("Size by")).selectOption({ label: says("Sales") });
      await expect(sheet.map(page)).toContainText("Bread");
      await picture(page);
      await button(page, says("Save as map view")).click();
      await saveAs(section, "Where");
      await sheet.mapDrawn(page);
    });

    await follow("Make a chart", async (section) => {
      const { says } = section;
      await button(page, says("New view")).click();
      await choose(says("Chart"));
      await expect(chartOf(page)).toContainText(says("Sum of Sales"));
      await expect(marksOf(page, "rect")).toHaveCount(3);
      await picture(page);
      await list(says("Group by")).selectOption({ label: says("Town") });
      await expect(marksOf(page, "rect")).toHaveCount(12);
      await button(page, says("Save view")).click();
      await saveAs(section, "Sales by town");
    });

    await follow("Make a dashboard", async (section) => {
      const { says } = section;
      await button(page, says("New view")).click();
      await choose(says("Dashboard"));
      await expect(page.locator("[data-panel]")).toHaveCount(3);
      await sheet.mapDrawn(page);
      await picture(page);
      await button(page, says("Save view")).click();
      await saveAs(section, "Overview");

      says("⋯");
      await button(page, "View actions").click();
      await choose(says("Use as front page"));
      await expect(page.getByText("The workbook opens with Overview.")).toBeVisible();

      await expect(marksOf(page, "x-axis tick label").first()).toHaveText(says("Cheese"));
      await marksOf(page, "rect").first().click({ force: true });
      await expect(sheet.bodyRows(page)).toContainText(CHEESE_TOWNS);
      await expect(sheet.bodyRows(page)).toHaveCount(4);
    });

    await follow("Print it", async ({ says }) => {
      const file = await downloadBy(page, button(page, says("PDF")));
      expect(file.suggestedFilename()).toBe(says("Overview.pdf"));
      if (process.env.SCREENSHOTS) await file.saveAs(`${process.env.SCREENSHOTS}/Overview.pdf`);
      const text = await textOf(file);
      expect([...CHEESE_TOWNS, "Madrid"].filter((town) => text.includes(town))).toEqual(
        CHEESE_TOWNS,
      );
    });

    await follow("Keep a column private", async ({ says }) => {
      await tab(says("stalls")).last().click();
      await expect(page.locator("[data-panel]")).toHaveCount(0);
      await openMenuOf(says("Rent"));
      await choose(says("Keep private"));
      await expect(heading(page, "Rent").getByRole("img", { name: "Private" })).toBeVisible();
    });

    await follow("Publish", async ({ says }) => {
      await context.grantPermissions(["clipboard-read", "clipboard-write"]);
      await page.getByRole("switch", { name: says("Published") }).click();
      await expect(page.getByRole("switch")).toBeChecked();
      await button(page, says("Share")).click();
      await button(dialog, `${says("Copy")} Link`).click();
      await expect(page.getByText("Copied.")).toBeVisible();
      link = await page.evaluate(() => navigator.clipboard.readText());
    });

    await follow("Look as a visitor", async ({ says }) => {
      // As in a private window, but still under the guard against console errors.
      await page.evaluate(() => localStorage.clear());
      await page.goto(link);
      await expect(sheet.bodyRows(page)).toHaveCount(12);
      await expect(heading(page, says("Rent"))).toHaveCount(0);
      await expect(button(page, "Sign in")).toBeVisible();
      await expect(page.getByRole("group", { name: "Editing" })).toHaveCount(0);
      await picture(page);

      await page.goto(cartable.url);
      await tab(says("stalls")).click();
      await expect(marksOf(page, "rect")).toHaveCount(3);
      await sheet.mapDrawn(page);
    });

    await follow("Ask the API", async ({ says, block }) => {
      const workbook = link.split(says("/w/"))[1]!.split("/")[0]!;
      const command = block("sh")
        .replace("http://127.0.0.1:4280", cartable.url)
        .replace(says("WORKBOOK"), workbook);
      const { stdout } = await promisify(execFile)("sh", ["-c", command]);
      expect(JSON.parse(stdout)).toEqual(JSON.parse(block("json")));
    });

    await follow("Stop", async ({ says }) => {
      await page.goto("about:blank");
      await cartable.stop();
      says(".cartable");
      says("npm start");
      cartable = await startCartable({ data, samples: true });
      await page.goto(cartable.url + `${new URL(link).pathname}?map=5/43/0`);
      await expect(sheet.bodyRows(page)).toHaveCount(12);
      await expect.poll(() => sheet.painted(page, "row", [lyon, madrid])).toEqual([true, true]);
    });

    expect([sections, refusals]).toEqual([[], []]);
  } finally {
    await page.goto("about:blank");
    await cartable.stop();
    await rm(data, { recursive: true, force: true });
  }
});
