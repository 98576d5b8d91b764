import { importFile } from "./support/api.ts";
import { csv, stations as rows } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { button, cell, firstCell, heading, pageField, selectedRow } from "./support/sheet.ts";

test("the address holds the page, the order and the search, and Back undoes each", async ({
  page,
  stations,
}) => {
  await page.goto(stations);
  await page.getByRole("searchbox").fill("coast");
  await expect(page.getByText("1–50 of 65 rows")).toBeVisible();
  await heading(page, "Name").click();
  await button(page, "Next page").click();
  await expect(page).toHaveURL(`${stations}?q=coast&sort=name&page=2`);

  await page.reload();
  await expect(page.getByText("51–65 of 65 rows")).toBeVisible();
  await expect(heading(page, "Name")).toHaveAttribute("aria-sort", "ascending");

  await page.goBack();
  await expect(pageField(page)).toHaveValue("1");
  await page.goBack();
  await expect(heading(page, "Name")).not.toHaveAttribute("aria-sort");
  await page.goBack();
  await expect(page.getByRole("searchbox")).toHaveValue("");
  await expect(page.getByText("1–50 of 130 rows")).toBeVisible();
});

test("Shift adds a column to the sort", async ({ page, stations }) => {
  await page.goto(stations);
  await heading(page, "Kind").click();
  await heading(page, "Depth").click({ modifiers: ["Shift"] });

  const [shallowest] = rows
    .filter(({ kind }) => kind === "coast")
    .sort((a, b) => a.depth - b.depth);
  await expect(firstCell(page)).toHaveText(shallowest!.name);
  await expect(page).toHaveURL(/sort=kind,depth/);
});

test("a typed page is kept within the sheet, and a new size keeps the first row on show", async ({
  page,
  stations,
}) => {
  await page.goto(stations);
  await pageField(page).fill("200,000");
  await pageField(page).press("Enter");
  await expect(firstCell(page)).toHaveText("Station 101");
  await expect(button(page, "Next page")).toBeDisabled();

  await page.getByLabel("Rows per page").selectOption("25");
  await expect(page.getByText("101–125 of 130 rows")).toBeVisible();
});

test("an old link to a page or a column that is gone still opens", async ({ page, stations }) => {
  await page.goto(`${stations}?page=99&sort=gone`);
  await expect(firstCell(page)).toHaveText("Station 1");
  await expect(page).toHaveURL(stations);
});

test("a slow answer never replaces a newer one", async ({ page, stations }) => {
  await page.goto(stations);
  await expect(firstCell(page)).toHaveText("Station 1");

  const held = new Promise<() => Promise<void>>((resolve) => {
    void page.route(/rows\?page=2&/, (route) => resolve(() => route.continue()));
  });
  await button(page, "Next page").click();
  const release = await held;
  const abandoned = page.waitForEvent("requestfailed", (sent) => sent.url().includes("page=2&"));
  await button(page, "Next page").click();
  await expect(firstCell(page)).toHaveText("Station 101");

  await release();
  await abandoned;
  await expect(firstCell(page)).toHaveText("Station 101");
});

test("rows that fail to load can be tried again", async ({ page, stations }) => {
  await page.route(/\/rows\?/, (route) => route.abort(), { times: 1 });
  await page.goto(stations);
  await expect(page.getByRole("alert")).toContainText("The server could not be reached.");
  await button(page, "Try again").click();
  await expect(firstCell(page)).toHaveText("Station 1");
});

test("a search with no match offers to clear itself", async ({ page, stations }) => {
  await page.goto(`${stations}?q=lighthouse`);
  await button(page, "Clear the search").click();
  await expect(firstCell(page)).toHaveText("Station 1");
  await expect(page.getByRole("searchbox")).toHaveValue("");
});

test("the grid is one tab stop, and the keys move, sort and select", async ({ page, stations }) => {
  await page.goto(stations);
  await expect(firstCell(page)).toBeVisible();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await button(page, "Map").focus();
  await press("Tab", "ArrowRight", "ArrowDown", "ArrowDown");
  await expect(cell(page, "Station 2")).toBeFocused();
  await press("Space");
  await expect(selectedRow(page)).toContainText("Station 2 ");
  await press("Escape");
  await expect(selectedRow(page)).toHaveCount(0);

  await press("Control+End");
  await expect(page.getByRole("gridcell").last()).toBeFocused();
  await expect(page.getByRole("gridcell").last()).toBeInViewport({ ratio: 0.9 });

  await press("Control+Home", "ArrowRight", "ArrowRight", "Enter");
  await expect(firstCell(page)).toHaveText("Station 2");
  await expect(heading(page, "Kind")).toBeFocused();

  await press("Tab");
  await expect(page.getByLabel("Rows per page")).toBeFocused();
  await press("Shift+Tab");
  await expect(heading(page, "Kind")).toBeFocused();
});

test.describe("in a German browser west of Greenwich", () => {
  test.use({ locale: "de-DE" });

  test("cells follow the locale, with no day shifted and no digit lost", async ({
    page,
    cartable,
  }) => {
    const file = csv("readings.csv", [
      "Year,Level,Day,Logged,Code",
      "2024,12345.678901,2024-03-01,2024-03-01 00:30:00,00420",
      "2025,0.5,2024-03-02,2024-03-02 00:30:00,00421",
    ]);
    await page.goto(await importFile(cartable, file, { publish: true }));
    await expect(page.getByRole("row").nth(1).getByRole("gridcell")).toHaveText([
      "2024",
      "12.345,678901",
      "01. März 2024",
      "01. März 2024, 00:30:00",
      "00420",
    ]);
    await expect(page.getByRole("group", { name: "Show" })).toHaveCount(0);
  });
});

test("a flagged cell says why, and a cut cell can be read whole", async ({ page, cartable }) => {
  const note = "A note that is much too long for any cell. ".repeat(10).trim();
  const counts = Array.from({ length: 200 }, (_, index) => `${index},fine`);
  const file = csv("counts.csv", ["Count,Note", `about ten,${note}`, ...counts]);
  await page.goto(await importFile(cartable, file, { publish: true }));
  const detail = page.getByRole("region", { name: "Active cell" });

  await cell(page, "Flagged: about ten").click();
  await expect(detail).toContainText("This is not a whole number.");
  await page.keyboard.press("ArrowRight");
  await expect(detail).toContainText(note);
});
