import { importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { cellAt, cellGrid, enter, formulaBar, goTo, nameBox } from "./support/cells.ts";
import { csv } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { addSample } from "./support/samples.ts";
import { bodyRows, button } from "./support/sheet.ts";

test.use({ viewport: { width: 1200, height: 700 } });

test("an editor works on a budget by letters and numbers", async ({ owner: page, cartable }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(`/w/${await addSample(cartable, "budget")}/budget`);
  await button(page, "Cells").click();
  const cell = (ref: string) => cellAt(page, ref);
  const { keyboard } = page;

  await test.step("the cells around the table keep their places and formats", async () => {
    await expect(cell("A1")).toHaveText("Budget for opening the Harbour Café");
    await expect(cell("B3")).toHaveText("20%");
    await expect(cell("F7")).toHaveText("€7,680.00");
    await goTo(page, "F28");
    await expect(formulaBar(page)).toHaveValue("=SUM(Costs)");
    await expect(nameBox(page)).toHaveValue("Total");
    await expect(page).toHaveURL(/cells\?at=F28$/);
  });

  await test.step("an edit recomputes what depends on it, and can be undone", async () => {
    await enter(page, "TaxRate", "10");
    await expect(cell("F7")).toHaveText("€7,040.00");
    await keyboard.press("Control+z");
    await expect(cell("F7")).toHaveText("€7,680.00");
    await keyboard.press("Control+y");
    await expect(cell("B3")).toHaveText("10%");
  });

  await test.step("a formula is completed, and takes the cells that are pointed at", async () => {
    await cell("H7").click();
    await keyboard.type("=sumpr");
    await expect(page.getByRole("option", { name: /SUMPRODUCT/ })).toBeVisible();
    await expectAccessible(page);
    await keyboard.press("Tab");
    await cell("C7").dragTo(cell("C8"));
    await keyboard.type(")+");
    await keyboard.press("ArrowLeft");
    await keyboard.press("F4");
    await expect(formulaBar(page)).toHaveValue("=SUMPRODUCT(C7:C8)+$G$7");
    await expect(page.locator(".reference")).toHaveCount(2);
    await keyboard.press("Enter");
    await expect(cell("H7")).toHaveText("3");
  });

  await test.step("a copy moves its references, and Delete empties a range", async () => {
    await goTo(page, "H7");
    await keyboard.press("Control+c");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("3");
    await goTo(page, "H10:H11");
    await keyboard.press("Control+v");
    await expect(cell("H11")).toHaveText("10");
    await expect(page.getByText("Sum 12 · Average 6 · 2 numbers")).toBeVisible();
    await keyboard.press("Delete");
    await expect(cell("H11")).toHaveText("");
    await keyboard.press("Control+z");
    await expect(cell("H10")).toHaveText("2");
    await expect(cell("H11")).toHaveText("10");
  });

  await test.step("a refusal keeps what was typed, and says why", async () => {
    const editor = page.locator("[data-editor] input");
    await enter(page, "H3", "=1+*2");
    await expect(page.getByRole("alert")).toContainText("character 4");
    await expect(editor).toHaveValue("=1+*2");
    await editor.fill("=H3+1");
    await keyboard.press("Enter");
    await expect(page.getByRole("alert")).toContainText("Budget!H3");
    await expect(editor).toHaveValue("=H3+1");
    await editor.fill("=1/0");
    await keyboard.press("Enter");
    await keyboard.press("ArrowUp");
    await expect(page.getByText("H3: Something is divided by zero")).toBeVisible();

    await enter(page, "C7", "many");
    await expect(page.getByRole("alert")).toHaveText('"many" is not a number.');
    await keyboard.press("Escape");
    await expect(cell("C7")).toHaveText("1");
  });

  await test.step("the bar edits a cell far past Excel's last row", async () => {
    await goTo(page, "B4000000");
    await formulaBar(page).fill("2024-03-01");
    await keyboard.press("Enter");
    await expect(page.getByText("Saving…")).toBeHidden();
    await expect(page).toHaveURL(/at=B4000001$/);
    await page.reload();
    await expect(cell("B4000000")).toHaveText("2024-03-01");
    await expect(cell("B4000000")).toBeInViewport();
  });
});

test("=SUM(Sales) follows an edit, a deleted row and a new name for its sheet", async ({
  owner: page,
  cartable,
}) => {
  const lines = Array.from({ length: 20 }, (_, index) => `Order ${index + 1},a,b,2,${index + 1}`);
  const path = await importFile(cartable, csv("Sheet1.csv", ["Order,B,C,Qty,Amount", ...lines]));
  await page.goto(`${path}/cells?at=E2:E21`);
  const dialog = (name: string) => page.getByRole("dialog", { name, exact: true });

  await test.step("the selection is named, in either notation", async () => {
    await button(page, "Name the selection").click();
    const form = dialog("New name");
    await expect(form.getByLabel("Refers to")).toHaveValue("=Sheet1!$E$2:$E$21");
    await form.getByLabel("R1C1 references").check();
    await expect(form.getByLabel("Refers to")).toHaveValue("=Sheet1!R2C5:R21C5");
    await form.getByLabel("Name", { exact: true }).fill("Sales");
    await button(form, "Save").click();
    await expect(nameBox(page)).toHaveValue("Sales");
    await enter(page, "G1", "=SUM(Sales");
    await expect(cellAt(page, "G1")).toHaveText("210");
    await enter(page, "E2", "101");
    await expect(cellAt(page, "G1")).toHaveText("310");
  });

  await test.step("a row is deleted and the sheet renamed", async () => {
    await page.getByRole("link", { name: "Grid" }).click();
    await bodyRows(page).nth(4).getByRole("rowheader").click();
    await page.keyboard.press("Delete");
    await page
      .getByRole("dialog")
      .getByRole("button", { name: /^Delete/ })
      .click();
    await expect(bodyRows(page)).toHaveCount(19);
    const renamed = await page.request.patch(
      path.replace(/^\/w(\/\w+)/, "/api/workbooks$1/sheets"),
      {
        headers: { Authorization: `Bearer ${cartable.adminKey}` },
        data: { name: "Q1 sales" },
      },
    );
    expect(renamed.ok()).toBe(true);

    await button(page, "Names").click();
    await expect(dialog("Names")).toContainText("='Q1 sales'!$E$2:$E$20");
    await expectAccessible(page);
    await button(page, "Go to Sales").click();
    await expect(page).toHaveURL(/cells\?at=E2:E20$/);
    await expect(cellAt(page, "G1")).toHaveText("305");
  });

  await test.step("a formula column is added, with a preview, and changed", async () => {
    await page.getByRole("link", { name: "Grid" }).click();
    const choose = async (column: string, command: string) => {
      const heading = page.getByRole("columnheader", { name: column });
      await heading.hover();
      await button(heading, "Column menu").click();
      await page.getByRole("menuitem", { name: command }).click();
    };
    await choose("Amount", "Add a column");
    const form = page.getByRole("dialog");
    await form.getByLabel("Name", { exact: true }).fill("Worth");
    await form.getByLabel("Formula", { exact: true }).pressSequentially("=[@Qty]*[@am");
    await page.getByRole("option", { name: /Amount/ }).click();
    await expect(form).toContainText("First row: 202");
    await button(form, "Add").click();
    const worth = bodyRows(page).first().locator('[data-column="worth"]');
    await expect(worth).toHaveText("202");

    await choose("Worth", "Edit formula");
    await expect(form.getByLabel("Formula", { exact: true })).toBeFocused();
    await form.getByLabel("Formula", { exact: true }).fill("=[@cost]");
    await button(form, "Save").click();
    await expect(form.getByRole("alert")).toContainText("character 2");
    await form.getByLabel("Formula", { exact: true }).fill("=SUM(Sales)-[@amount]");
    await button(form, "Save").click();
    await expect(worth).toHaveText("204");
  });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test("a visitor reads the cells, and opens a named region", async ({ page, cartable }) => {
    const workbook = await addSample(cartable, "budget");
    await page.goto(`/w/${workbook}/budget/cells`);
    await expect(cellAt(page, "B3")).toHaveText("20%");
    await cellAt(page, "B3").tap();
    await cellAt(page, "B3").tap();
    await expect(nameBox(page)).toHaveValue("TaxRate");
    await expect(formulaBar(page)).not.toBeEditable();
    await expect(cellGrid(page).getByRole("combobox")).toHaveCount(0);
    await expectAccessible(page);

    await page.goto(`/w/${workbook}/budget/cells?only=A3:B4`);
    await expect(page.getByRole("gridcell")).toHaveText(["Tax rate", "20%", "Funds", "€40,000.00"]);
    await page.getByRole("link", { name: "Show all cells" }).tap();
    await expect(cellAt(page, "A6")).toHaveText("Item");

    await button(page, "Names").click();
    await expect(page.getByRole("listitem").filter({ hasText: "DearestItem" })).toContainText(
      "Espresso machine",
    );
    await button(page, "Open Costs as a grid").click();
    await expect(bodyRows(page).first().getByRole("gridcell")).toHaveText(["€7,680.00"]);
  });
});
