import { importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { csv } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { cellAt, cellsOf, choose, clipboard, drag, press } from "./support/grid.ts";
import {
  bodyRows,
  button,
  cell,
  firstCell,
  heading,
  pinnedRows,
  selectedRow,
} from "./support/sheet.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const named = (...numbers: number[]) => numbers.map((number) => `Station ${number}`);

test("the keys move the active cell, and rows and ranges are selected", async ({
  page,
  stations,
}) => {
  await page.goto(`${stations}?show=table`);
  await expect(firstCell(page)).toBeVisible();
  const selected = cellsOf(selectedRow(page), "name");

  await test.step("Tab passes through the grid as one stop", async () => {
    await button(page, "Table options").focus();
    await press(page, "Shift+Tab");
    await expect(heading(page, "Row")).toBeFocused();
    await press(page, "Tab");
    await expect(button(page, "Table options")).toBeFocused();
  });

  await test.step("inside, it moves from cell to cell until Escape", async () => {
    await press(page, "Shift+Tab", "ArrowRight", "ArrowDown", "ArrowDown");
    await expect(cell(page, "Station 2")).toBeFocused();
    await expect(selected).toHaveText(named(2));
    await press(page, "End", "Tab", "Tab");
    await expect(cell(page, "Station 3")).toBeFocused();
    await press(page, "Escape", "Tab");
    await expect(button(page, "Table options")).toBeFocused();
    await expect(selected).toHaveCount(0);
  });

  await test.step("the Page keys turn the page at its end", async () => {
    await press(page, "Shift+Tab", "Control+End");
    await expect(cellAt(page, 49, "longitude")).toBeFocused();
    await expect(cellAt(page, 49, "longitude")).toBeInViewport({ ratio: 0.9 });
    await press(page, "PageDown");
    await expect(cellAt(page, 50, "longitude")).toBeFocused();
    await press(page, "PageUp");
    await expect(cellAt(page, 49, "longitude")).toBeFocused();
    await press(page, "Control+Home");
  });

  await test.step("Shift, Ctrl, Space and a drag", async () => {
    await press(page, "ArrowDown", "Shift+ArrowDown", "Shift+ArrowDown");
    await expect(selected).toHaveText(named(1, 2, 3));
    await cell(page, "Station 6").click({ modifiers: ["ControlOrMeta"] });
    await cell(page, "Station 2").click({ modifiers: ["ControlOrMeta"] });
    await expect(selected).toHaveText(named(1, 3, 6));

    await press(page, "ArrowDown", "Space", "ArrowDown", "ArrowDown", "Space");
    await expect(selected).toHaveText(named(3, 5));

    await drag(page, cellAt(page, 6, "name"), cellAt(page, 7, "kind"));
    await expect(page.getByRole("gridcell", { selected: true })).toHaveText([
      "Station 7",
      "river",
      "Station 8",
      "coast",
    ]);
    await expectAccessible(page);
  });
});

test("a copy is what a spreadsheet takes, also of rows that were never loaded", async ({
  page,
  cartable,
}) => {
  const file = csv("parts.csv", [
    "Part,Price,Sold",
    "=1+1,-2.5,true",
    '"two\nlines <b>",1234.5,false',
    ...Array.from({ length: 10_500 }, (_, index) => `Part ${index + 3},1,true`),
  ]);
  await page.goto(await importFile(cartable, file, { publish: true }));

  await cellAt(page, 0, "part").click();
  await press(page, "Shift+End", "Shift+ArrowDown", "ControlOrMeta+c");
  await expect(page.getByText("Copied 6 cells in 2 rows.")).toBeVisible();
  expect((await clipboard(page)).replaceAll("\r", "")).toBe(
    `'=1+1\t-2.5\tTRUE\n"two\nlines <b>"\t1234.5\tFALSE`,
  );
  expect(await clipboard(page, "text/html")).toMatch(/>=1\+1<.*>two<br.*>lines &lt;b&gt;</s);

  await page.getByLabel("Rows per page").selectOption("Continuous");
  await expect(page.getByText("10,502 items", { exact: true })).toBeVisible();
  await cellAt(page, 2, "part").click();
  await press(page, "Control+Shift+ArrowDown");
  await expect(page.getByText("A selection holds 10,000 rows at most.")).toBeVisible();
  await press(page, "ControlOrMeta+c");
  await expect(page.getByText("Copied 10,000 cells in 10,000 rows.")).toBeVisible();
  const expected = Array.from({ length: 10_000 }, (_, index) => `Part ${index + 3}`);
  expect((await clipboard(page)).split(/\r?\n/)).toEqual(expected);
});

test("pinned rows stay through paging, sorting, searching and reloading", async ({
  page,
  stations,
}) => {
  await page.goto(`${stations}?show=table`);
  const pinned = cellsOf(pinnedRows(page), "name");
  const handle = (place: number) => cellsOf(pinnedRows(page).nth(place), "_row");
  const strip = page.getByRole("toolbar", { name: "Row actions" });

  await test.step("by the strip, the keyboard and the pin column, from three pages", async () => {
    await cell(page, "Station 3").hover();
    await button(strip, "Pin row").click();
    await button(page, "Next page").click();
    await cell(page, "Station 52").click();
    await press(page, "Alt+p");
    await button(page, "Next page").click();
    await button(page, "Table options").click();
    await choose(page, "Show the pin column");
    await cellAt(page, 100, "_pin").getByRole("button").click();
    await expect(pinned).toHaveText(named(3, 52, 101));
  });

  await test.step("they stay", async () => {
    await heading(page, "Depth").click();
    await page.getByRole("searchbox").fill("river");
    await expect(page.getByText("(65 items)")).toBeVisible();
    await expect(pinned).toHaveText(named(3, 52, 101));
    await pinned.nth(1).hover();
    await button(strip, "Jump to row").click();
    await expect(page.getByText("Station 52 is not among the rows that match.")).toBeVisible();
    await page.goto(`${stations}?show=table`);
    await expect(pinned).toHaveText(named(3, 52, 101));
  });

  await test.step("a range spans both areas, and lists each row once", async () => {
    await handle(0).click();
    await expect(cellsOf(selectedRow(page), "name")).toHaveText(named(3, 3));
    await cellAt(page, 3, "name").click({ modifiers: ["Shift"] });
    await expect(page.getByText("6 selected")).toBeVisible();
    await expect(bodyRows(page).nth(2)).toHaveCSS("font-style", "italic");
    await expectAccessible(page);
  });

  await test.step("rows are dragged in, within and out", async () => {
    await drag(page, cellAt(page, 6, "_row"), handle(1), { y: 0.2 });
    await expect(pinned).toHaveText(named(3, 7, 52, 101));
    await drag(page, handle(0), handle(2), { y: 0.8 });
    await expect(pinned).toHaveText(named(7, 52, 3, 101));
    await drag(page, handle(0), cellAt(page, 9, "name"));
    await expect(pinned).toHaveText(named(52, 3, 101));
  });

  await test.step("the keys move a pin, and jump to its copy's page", async () => {
    await pinned.last().click();
    await press(page, "Alt+ArrowUp");
    await expect(pinned).toHaveText(named(52, 101, 3));
    await expect(pinned.nth(1)).toBeFocused();
    await press(page, "Alt+j");
    await expect(cellAt(page, 100, "name")).toBeFocused();
  });

  await button(page, "Table options").click();
  await choose(page, "Pinned rows at the bottom");
  await expect(page.getByRole("row").last()).toContainText("Station 3");
  await expect(pinned.last()).toBeInViewport({ ratio: 0.9 });
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 780 } });

  test("taps select rows and ranges, and pin", async ({ page, stations }) => {
    await page.goto(`${stations}?show=table`);
    await cellAt(page, 0, "_row").tap();
    await cellAt(page, 2, "_row").tap();
    await expect(cellsOf(selectedRow(page), "name")).toHaveText(named(1, 3));

    await cellAt(page, 1, "name").tap();
    await button(page, "More for this row").tap();
    await choose(page, "Start a range here");
    await cellAt(page, 3, "kind").tap();
    await button(page, "More for this row").tap();
    await choose(page, "End the range here");
    await expect(page.getByRole("gridcell", { selected: true })).toHaveCount(6);

    await button(page, "Pin row").tap();
    await expect(cellsOf(pinnedRows(page), "name")).toHaveText(named(4));
    await expectAccessible(page);
  });
});
