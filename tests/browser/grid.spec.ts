import { importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { csv, stations as rows } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import {
  cellAt,
  choose,
  chooseForColumn,
  drag,
  lineNames,
  press,
  scroller,
} from "./support/grid.ts";
import { bodyRows, button, cell, firstCell, heading, pageField } from "./support/sheet.ts";

test("the pager turns, takes a typed page, and keeps the reader's row in a new size", async ({
  page,
  stations,
}) => {
  await page.goto(`${stations}?show=table&page=99&sort=gone`);
  await expect(page.getByText("Page 1 of 3 (130 items)")).toBeVisible();
  await expect(button(page, "First page")).toBeDisabled();
  await expect(button(page, "Previous page")).toBeDisabled();

  await pageField(page).fill("200,000");
  await pageField(page).press("Enter");
  await expect(firstCell(page)).toHaveText("Station 101");
  await expect(button(page, "Next page")).toBeDisabled();
  await expect(button(page, "Last page")).toBeDisabled();

  await button(page, "Previous page").click();
  await expect(firstCell(page)).toHaveText("Station 51");
  await scroller(page).evaluate((element) => element.scrollTo(0, 12 * 28));
  await expect(cell(page, "Station 52")).toHaveCount(0);
  await page.getByRole("slider", { name: "Page size" }).fill("5");
  await expect(page.getByText("Page 13 of 26 (130 items)")).toBeVisible();
  await expect(lineNames(page)).toHaveText(["61", "62", "63", "64", "65"]);

  await page.getByLabel("Rows per page").selectOption("1000");
  await expect(page.getByText("Page 1 of 1 (130 items)")).toBeVisible();
  await expect(cell(page, "Station 61")).toBeInViewport();
  await expect(cell(page, "Station 58")).not.toBeInViewport();
});

test("the address holds the page, the order and the search, and Back undoes each", async ({
  page,
  stations,
}) => {
  await page.goto(`${stations}?show=table`);
  await page.getByRole("searchbox").fill("coast");
  await expect(page.getByText("Page 1 of 2 (65 items)")).toBeVisible();
  await heading(page, "Name").click();
  await expect(page).toHaveURL(/sort=name/);
  await button(page, "Next page").click();
  await expect(page).toHaveURL(/page=2/);

  await page.reload();
  await expect(page.getByText("Page 2 of 2 (65 items)")).toBeVisible();
  await expect(heading(page, "Name")).toHaveAttribute("aria-sort", "ascending");

  await page.goBack();
  await expect(pageField(page)).toHaveValue("1");
  await page.goBack();
  await expect(heading(page, "Name")).not.toHaveAttribute("aria-sort");
  await page.goBack();
  await expect(page.getByText("Page 1 of 3 (130 items)")).toBeVisible();
});

test("continuous scrolling reaches the last of 5,000,000 rows, and moves row by row", async ({
  page,
  stations,
}) => {
  const total = 5_000_000;
  await page.route(/\/rows\?/, (route) => {
    const query = new URL(route.request().url()).searchParams;
    const [number, pageSize] = [Number(query.get("page")), Number(query.get("pageSize"))];
    const made = Array.from({ length: pageSize }, (_, offset) => {
      const _id = (number - 1) * pageSize + offset + 1;
      return { ...rows[0], _id, _rev: 1, name: `Station ${_id}` };
    });
    const facts = { page: number, pageSize, pageCount: total / pageSize, total, version: 1 };
    return route.fulfill({ json: { ...facts, rows: made, flagged: [] } });
  });
  await page.goto(`${stations}?show=table`);
  await expect(page.getByText("Page 1 of 100,000 (5,000,000 items)")).toBeVisible();
  await page.getByLabel("Rows per page").selectOption("Continuous");
  await expect(page.getByRole("grid")).toHaveAttribute("aria-rowcount", "5000001");
  await expect.poll(() => scroller(page).evaluate((box) => box.scrollHeight)).toBeGreaterThan(1e6);

  await scroller(page).evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(cell(page, "Station 5000000")).toBeInViewport({ ratio: 0.9 });
  expect(await bodyRows(page).count()).toBeLessThan(50);

  await test.step("in the middle, a wheel still moves the rows pixel for pixel", async () => {
    await scroller(page).evaluate((element) => element.scrollTo(0, element.scrollHeight / 2));
    await expect(firstCell(page)).toHaveText(/Station 2[45]\d{5}\b/);
    const watched = cell(
      page,
      (await bodyRows(page).nth(20).getByRole("gridcell").first().innerText()).trim(),
    );
    const { x, y } = (await watched.boundingBox())!;
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, 84);
    await expect.poll(async () => (await watched.boundingBox())!.y).toBe(y - 84);
    await watched.click();
  });

  await press(page, "Control+ArrowDown");
  await expect(cell(page, "Station 5000000")).toBeFocused();
  await press(page, "Control+ArrowUp");
  await expect(cell(page, "Station 1")).toBeInViewport({ ratio: 0.9 });
});

test("a slow answer never replaces a newer one, and a failed one can be tried again", async ({
  page,
  stations,
}) => {
  await page.route(/\/rows\?/, (route) => route.abort(), { times: 1 });
  await page.goto(`${stations}?show=table`);
  await expect(page.getByRole("alert")).toContainText("The server could not be reached.");
  await button(page, "Try again").click();
  await expect(firstCell(page)).toHaveText("Station 1");

  const held = new Promise<() => Promise<void>>((resolve) => {
    void page.route(/rows\?page=2&/, (route) => resolve(() => route.continue()));
  });
  await button(page, "Next page").click();
  const release = await held;
  await button(page, "Next page").click();
  await expect(firstCell(page)).toHaveText("Station 101");

  const answered = page.waitForEvent("requestfinished", (sent) => sent.url().includes("page=2&"));
  await release();
  await answered;
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await expect(firstCell(page)).toHaveText("Station 101");

  await page.getByRole("searchbox").fill("lighthouse");
  await button(page, "Clear the search").click();
  await expect(firstCell(page)).toHaveText("Station 1");
});

test("columns are sorted, resized, moved, hidden, frozen and summed", async ({
  page,
  stations,
}) => {
  await page.goto(`${stations}?show=table`);
  const headings = page.getByRole("columnheader");
  const widthOf = async (name: string) => (await heading(page, name).boundingBox())!.width;

  await test.step("Shift adds a column to the sort", async () => {
    await heading(page, "Kind").click();
    await heading(page, "Depth").click({ modifiers: ["Shift"] });
    const coast = rows.filter(({ kind }) => kind === "coast").sort((a, b) => a.depth - b.depth);
    await expect(firstCell(page)).toHaveText(coast[0]!.name);
    await expect(heading(page, "Depth")).toHaveAccessibleName("Depth, ascending, sort key 2");
  });

  await test.step("by mouse", async () => {
    const fitted = await widthOf("Name");
    const edge = heading(page, "Name").locator(".edge");
    await drag(page, edge, heading(page, "Latitude"));
    await expect.poll(() => widthOf("Name")).toBeGreaterThan(fitted + 100);
    await edge.dblclick();
    await expect.poll(() => widthOf("Name")).toBeLessThan(fitted + 20);

    await drag(page, heading(page, "Name"), heading(page, "Depth"), { x: 0.9 });
    await expect(headings).toContainText(["Row", "Kind", "Depth", "Name", "Latitude"]);
    await expect(page).toHaveURL(/sort=kind,depth/);
  });

  await test.step("by keyboard", async () => {
    const before = await widthOf("Name");
    await press(page, "Shift+ArrowLeft", "Shift+ArrowLeft", "Alt+Shift+ArrowRight");
    await expect(headings).toContainText(["Row", "Name", "Kind", "Depth"]);
    await expect.poll(() => widthOf("Name")).toBe(before + 16);
    await press(page, "ArrowRight", "Shift+F10");
    await expect(page.getByRole("menuitem").first()).toBeFocused();
    await expectAccessible(page);
    await press(page, "h", "Enter");
    await expect(heading(page, "Kind")).toHaveCount(0);
    await expect(heading(page, "Depth")).toBeFocused();
  });

  await test.step("the summary covers the rows that match, on every page", async () => {
    await chooseForColumn(page, "Depth", "Summary…", "Sum");
    await expect(cell(page, "Sum 8,385")).toBeVisible();
    await page.getByRole("searchbox").fill("river");
    await expect(cell(page, "Sum 4,160")).toBeVisible();
    await cell(page, "Sum 4,160").click();
    await choose(page, "Average");
    await expect(cell(page, "Average 64")).toBeVisible();
  });

  await test.step("a frozen column stays, and all of it survives a reload", async () => {
    await chooseForColumn(page, "Depth", "Freeze");
    await expect(page).toHaveURL(/frozen/);
    await page.setViewportSize({ width: 320, height: 700 });
    await page.reload();
    await expect(headings).toContainText(["Row", "Depth", "Name"]);
    await scroller(page).evaluate((element) => element.scrollTo(1_000, 0));
    await expect(heading(page, "Longitude")).toBeInViewport({ ratio: 0.9 });
    await expect(heading(page, "Depth")).toBeInViewport({ ratio: 0.9 });

    await button(page, "1 hidden").click();
    await page.getByRole("checkbox", { name: "Kind" }).check();
    await expect(button(page, "Choose columns")).toBeVisible();
    await expect(page.getByRole("grid")).toHaveAttribute("aria-colcount", "6");
  });
});

test("groups count and total their rows, open on demand, and stay open", async ({
  page,
  stations,
}) => {
  await page.goto(`${stations}?show=table`);
  await chooseForColumn(page, "Depth", "Summary…", "Sum");
  await chooseForColumn(page, "Kind", "Group by this column");
  await expect(lineNames(page)).toHaveText(["coast 65", "river 65"]);
  await expect(cellAt(page, 1, "depth")).toHaveText("Sum 4,160");
  await chooseForColumn(page, "Latitude", "Group by this column");
  await expect(button(page, "Ungroup Latitude")).toBeVisible();
  await heading(page, "Kind").click();
  await heading(page, "Kind").click();
  await expect(lineNames(page)).toHaveText(["river 65", "coast 65"]);

  await lineNames(page).first().click();
  await expect(lineNames(page).nth(1)).toHaveText("10.5 7");
  await press(page, "ArrowDown", "ArrowRight");
  await expect(cellAt(page, 2, "name")).toHaveText("Station 1");
  await expect(bodyRows(page).nth(2)).toHaveAttribute("aria-level", "3");
  await expect(page.getByText("(19 items)")).toBeVisible();
  await expect(page).toHaveURL(/10\.5/);

  await page.reload();
  await expect(cellAt(page, 8, "name")).toHaveText("Station 13");
  await expect(page.getByRole("treegrid").getByRole("row", { expanded: true })).toHaveCount(2);
  await expectAccessible(page);

  await cellAt(page, 4, "_row").click();
  await press(page, "ArrowLeft", "ArrowLeft");
  await expect(page.getByText("(12 items)")).toBeVisible();
  await button(page, "Close all groups").click();
  await expect(lineNames(page)).toHaveCount(2);
});

test.describe("in a German browser west of Greenwich", () => {
  test.use({ locale: "de-DE" });

  test("cells follow the locale, link out, and say why they are flagged", async ({
    page,
    cartable,
  }) => {
    const note = "A note that is much too long for any cell. ".repeat(10).trim();
    const file = csv("readings.csv", [
      "Year,Level,Day,Logged,Code,Note",
      "2024,12345.678901,2024-03-01,2024-03-01 00:30:00,00420,https://example.org/a?b=1",
      `about ten,0.5,2024-03-02,2024-03-02 00:30:00,00421,${note}`,
      ...Array<string>(200).fill(
        "2025,1.5,2024-04-30,2024-04-30 23:59:59,00422,javascript:void(0)",
      ),
    ]);
    await page.goto(await importFile(cartable, file, { publish: true }));
    await expect(bodyRows(page).first().getByRole("gridcell")).toHaveText([
      "2024",
      "12.345,678901",
      "01. März 2024",
      "01. März 2024, 00:30:00",
      "00420",
      "https://example.org/a?b=1",
    ]);
    await expect(bodyRows(page).getByRole("link")).toHaveAttribute(
      "href",
      "https://example.org/a?b=1",
    );

    const detail = page.getByRole("region", { name: "Active cell" });
    await cell(page, "Flagged: about ten").click();
    await expect(detail).toContainText("This is not a whole number.");
    await press(page, "End");
    await expect(detail).toContainText(note);

    await chooseForColumn(page, "Logged", "Group by month");
    await expect(lineNames(page)).toHaveText(["März 2024 2", "April 2024 200"]);
    await lineNames(page).last().click();
    await expect(cellAt(page, 2, "code")).toHaveText("00422");
    await button(page, "Last page").click();
    await expect(lineNames(page)).toHaveText(["199", "200"]);
    await expect(heading(page, "Row")).toContainText("April 2024");
  });
});
