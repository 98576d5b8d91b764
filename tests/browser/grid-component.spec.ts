import { changeSheet, importFile } from "./support/api.ts";
import { stationsFile } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { cellAt, cellsOf, chooseForColumn, press, scroller, showGrid } from "./support/grid.ts";
import { button, cell, firstCell, pinnedRows, selectedRow } from "./support/sheet.ts";

test("a page's own code draws cells, details and the pager, and follows events", async ({
  page,
  cartable,
  stations,
}) => {
  await showGrid(
    page,
    cartable,
    stations,
    `{
      definition: { pageSize: 10, pins: [] },
      renderers: {
        depth: ({ text }) => Object.assign(document.createElement("b"), { textContent: text + " m" }),
        kind: ({ value }) => (value === "river" ? "<i>river</i>" : undefined),
      },
      unboundColumns: [{
        id: "visit",
        name: "Visit",
        render: (row) => Object.assign(document.createElement("button"), {
          textContent: "Go",
          onclick: () => host.events.push("visit " + row.name),
        }),
      }],
      detailTemplate: (row) => "All about " + row.name,
      detailHeight: 100,
      pager: ({ page, pageCount, goToPage }) => Object.assign(document.createElement("button"), {
        textContent: "On from " + page + "/" + pageCount,
        onclick: () => goToPage(page + 1),
      }),
      onpinning(event) {
        if (event.id === 13) event.cancel = true;
        if (event.id === 99) event.index = 0;
      },
    }`,
  );
  const call = (method: string) => page.evaluate(`host.grid.${method}`);

  await test.step("renderers give nodes or text, never HTML", async () => {
    await expect(cellAt(page, 1, "depth").locator("b")).toHaveText("37 m");
    await expect(cellAt(page, 0, "kind")).toHaveText("<i>river</i>");
    await expect(cellAt(page, 1, "kind")).toHaveText("coast");
  });

  await test.step("the row is reported only when it changes", async () => {
    await cell(page, "Station 2").click();
    await press(page, "ArrowRight", "ArrowDown", "End", "Enter");
    expect(await page.evaluate("host.events")).toEqual([
      ...["row 2", "cell 2 name", "cell 2 kind"],
      ...["row 3", "cell 3 kind", "cell 3 visit", "visit Station 3"],
    ]);
  });

  await test.step("a row expands in place", async () => {
    const topOfNext = async () => (await cellAt(page, 3, "name").boundingBox())!.y;
    const before = await topOfNext();
    await press(page, "Home", "Enter");
    await expect(page.getByText("All about Station 3")).toBeVisible();
    expect(await topOfNext()).toBe(before + 100);
  });

  await test.step("paging and selection", async () => {
    await button(page, "On from 1/13").click();
    await expect(firstCell(page)).toHaveText("Station 11");
    await call("selectRows([12, 120])");
    await expect(selectedRow(page)).toContainText("Station 12");
    expect(await call("selectedRows()")).toMatchObject([{ _id: 12 }, { name: "Station 120" }]);
    expect(await call("reveal(120)")).toBe(true);
    expect(await call("paging()")).toEqual({ page: 12, pageCount: 13, pageSize: 10, total: 130 });
  });

  await test.step("pinRow and unpinRow say whether anything changed", async () => {
    const calls = {
      "pinRow(5)": true,
      "pinRow(5, 0)": false,
      "pinRow(70)": true,
      "pinRow(13)": false,
      "pinRow(999)": false,
      "pinRow(99)": true,
      "pinRow(70, 1)": true,
      "unpinRow(6)": false,
      "unpinRow(5)": true,
    };
    for (const [method, changed] of Object.entries(calls)) {
      expect(await call(method), method).toBe(changed);
    }
    await expect(cellsOf(pinnedRows(page), "name")).toHaveText(["Station 99", "Station 70"]);
    expect(await page.evaluate("host.definition().pins")).toEqual([99, 70]);
  });

  await test.step("variables style the borders", async () => {
    await page.addStyleTag({
      content: "main { --grid-pinned-border-style: dotted; --grid-active-border-width: 5px }",
    });
    await expect(page.locator("[data-pins]")).toHaveCSS("border-bottom-style", "dotted");
    await cell(page, "Station 111").click();
    await expect(cell(page, "Station 111")).toHaveCSS("outline-width", "5px");
  });

  await test.step("reveal opens the row's groups", async () => {
    await chooseForColumn(page, "Kind", "Group by this column");
    await chooseForColumn(page, "Depth", "Group by this column");
    expect(await call("reveal(77)")).toBe(true);
    await expect(cell(page, "Station 77")).toBeInViewport();
  });
});

test("a new version keeps the place, the selection and an open editor", async ({
  page,
  cartable,
}) => {
  const path = await importFile(cartable, stationsFile);
  await showGrid(page, cartable, path, `{ canEdit: true, definition: { paging: "scroll" } }`);
  const change = async (batch: object) => {
    await changeSheet(cartable, path, "POST /changes", batch);
    await page.evaluate("host.refresh()");
  };
  await expect(page.locator("[data-area=new]")).toBeVisible();
  await page.evaluate("host.grid.pinRow(2).then(() => host.grid.pinRow(70))");
  await scroller(page).evaluate((element) => element.scrollTo(0, 60 * 28));
  await cellAt(page, 64, "name").click();
  await press(page, "Shift+ArrowDown");
  const active = cell(page, "Station 66");
  const { y } = (await active.boundingBox())!;

  await change({ delete: [1, 3], update: [{ _id: 70, name: "Renamed" }] });
  await expect(cell(page, "Renamed")).toHaveCount(2);
  await expect(cellAt(page, 63, "name")).toHaveText("Station 66");
  await expect(active).toBeFocused();
  expect((await active.boundingBox())!.y).toBe(y);
  expect(await page.evaluate("host.grid.selectedIds()")).toEqual([65, 66]);

  await press(page, "F2");
  const editor = page.getByRole("grid").getByRole("textbox");
  await editor.fill("Half typed");
  await change({ update: [{ _id: 68, name: "Meanwhile" }] });
  await expect(cell(page, "Meanwhile")).toBeVisible();
  await change({ delete: [2] });
  await expect(pinnedRows(page)).toHaveCount(1);
  await expect(editor).toBeFocused();
  await expect(editor).toHaveValue("Half typed");

  await press(page, "Enter");
  await expect(cellAt(page, 62, "name")).toHaveText("Half typed");
  await expect(cell(page, "Station 67")).toBeFocused();
  expect(await page.evaluate("host.grid.pinnedIds()")).toEqual([70]);
});
