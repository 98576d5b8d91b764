import type { Page } from "@playwright/test";
import { importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { csv } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { button, cell, heading } from "./support/sheet.ts";
import { chooseTool } from "./support/tools.ts";

const KINDS = ["Pump", "O'Ring", "Valve", ""];
const parts = Array.from({ length: 60 }, (_, index) => ({
  name: `Part ${index + 1}`,
  kind: KINDS[index % 4]!,
  price: index === 7 ? "ask" : index + 0.5,
  made: `2024-0${(index % 3) + 1}-15`,
  stocked: index % 5 === 0,
}));
const partsFile = csv("parts.csv", [
  "Name,Kind,Price,Made,Stocked",
  ...parts.map((part) => Object.values(part).join(",")),
]);

const menu = (page: Page) => page.getByRole("dialog", { name: /^Filter by/ });
const chips = (page: Page) => page.getByRole("group", { name: "Filter", exact: true });
const filterInAddress = (page: Page) => new URL(page.url()).searchParams.get("filter");

async function openMenu(page: Page, column: string) {
  await button(page, "Filter").click();
  await button(menu(page), column).click();
}

async function expectParts(page: Page, passes: (part: (typeof parts)[number]) => boolean) {
  const names = parts.filter(passes).map(({ name }) => name);
  await expect(page.getByRole("gridcell", { name: /^Part \d+$/ })).toHaveText(names);
}

test("each type has its filter menu, whose chips can be edited and removed", async ({
  page,
  cartable,
}) => {
  await page.goto(await importFile(cartable, partsFile, { publish: true }));

  await test.step("a range, with the column's bounds", async () => {
    await openMenu(page, "Price");
    await expect(menu(page)).toContainText("run from 0.5 to 59.5");
    await expect(menu(page).getByLabel("From")).toBeFocused();
    await page.keyboard.type("10.5");
    await page.keyboard.press("Tab");
    await page.keyboard.type("22\n");
    await expect(menu(page)).toHaveCount(0);
    await expect(button(page, "Filter")).toBeFocused();
    await expect(chips(page)).toHaveText("Price is between 10.5 and 22.0");
  });
  const isInRange = ({ price }: (typeof parts)[number]) => +price >= 10.5 && +price <= 22;

  await test.step("values, counted under the other filters", async () => {
    await heading(page, "Kind").hover();
    await button(heading(page, "Kind"), "Column menu").click();
    await page.getByRole("menuitem", { name: "Filter…" }).click();
    await menu(page).getByRole("checkbox", { name: "O'Ring 3" }).check();
    await menu(page).getByRole("checkbox", { name: "(empty) 3" }).check();
    await expectParts(page, (part) => isInRange(part) && ["O'Ring", ""].includes(part.kind));
    await expectAccessible(page);
    await menu(page).getByLabel("Find a value").fill("val");
    await expect(menu(page).getByRole("checkbox")).toHaveCount(1);
    await button(menu(page), "Done").click();
  });

  await test.step("Back undoes one visit to a menu", async () => {
    await page.goBack();
    await expectParts(page, isInRange);
    await page.goForward();
  });

  await test.step("a chip opens its condition", async () => {
    await button(page, "Kind is O'Ring or (empty)").click();
    await expect(menu(page).getByRole("checkbox", { checked: true })).toHaveCount(2);
    await menu(page).getByRole("combobox").selectOption("contains");
    await menu(page).getByLabel("Value").fill("PUM");
    await page.keyboard.press("Escape");
    await expectParts(page, (part) => isInRange(part) && part.kind === "Pump");
    await button(page, "Clear all").click();
  });

  await test.step("dates, booleans and flagged cells", async () => {
    await openMenu(page, "Made");
    await menu(page).getByRole("combobox").selectOption("is after");
    await menu(page).getByLabel("Value").fill("2024-02-15");
    await button(menu(page), "Done").click();
    await openMenu(page, "Stocked");
    await menu(page).getByRole("checkbox", { name: "Yes 4" }).check();
    await page.keyboard.press("Escape");
    await expectParts(page, ({ made, stocked }) => made > "2024-02-15" && stocked);

    await button(page, "Clear all").click();
    await openMenu(page, "Price");
    await menu(page).getByRole("combobox").selectOption("is flagged");
    await button(menu(page), "Done").click();
    await expectParts(page, ({ price }) => price === "ask");
    await button(page, "Remove the filter: Flagged in Price").click();
  });

  await test.step("what no menu can show is kept as an expression", async () => {
    await openMenu(page, "Write an expression");
    await menu(page).getByLabel("Expression").fill("price lt 3 or cost gt 1");
    await page.keyboard.press("Enter");
    await expect(menu(page).getByRole("alert")).toContainText("cost");
    await menu(page).getByLabel("Expression").fill("price lt 3 or price gt 56");
    await page.keyboard.press("Enter");
    await expect(menu(page)).toHaveCount(0);

    await openMenu(page, "Kind");
    await menu(page).getByRole("checkbox", { name: "Pump" }).check();
    await expectParts(page, ({ name }) => name === "Part 1" || name === "Part 57");
    expect(filterInAddress(page)).toBe("(price lt 3 or price gt 56) and kind eq 'Pump'");
  });
});

test("the address holds the state, which can be saved as a view and changed from there", async ({
  owner,
  cartable,
}) => {
  const path = await importFile(cartable, partsFile, { publish: true });

  await test.step("settings outlive a reload, and a mistyped part is left out", async () => {
    await owner.goto(`${path}?filter=kind eq 'Valve'&sort=gone,-price&set.pinSide=sideways`);
    await expect(owner.getByText("Part of this link could not be read")).toBeVisible();
    await chooseTool(owner, "Grid settings");
    await owner.getByLabel("Rows on a page").selectOption("5");
    await owner.getByLabel("Show a pin button in every row").check();
    await expect(owner).toHaveURL(/sort=-price&size=5&set\.pinColumn=true$/);
    await expectAccessible(owner);
    await owner.reload();
    await expect(cell(owner, "Part 59")).toBeVisible();
  });

  await test.step("the view takes the editor's pins", async () => {
    await owner
      .getByRole("row", { name: /Part 55/ })
      .getByRole("button", { name: "Pinned" })
      .click();
    await button(owner, "Save view").click();
    await owner.getByRole("textbox", { name: "Name" }).fill("Valves");
    await button(owner, "Save").click();
    await expect(owner).toHaveURL(`${path}?view=valves`);

    await owner.evaluate(() => localStorage.clear());
    await owner.goto(`${path}?view=valves&page=3`);
    await expect(cell(owner, "Part 3")).toBeVisible();
    await expect(cell(owner, "Part 55")).toBeVisible();
  });

  await test.step("a visitor's changes are differences, which Back and Reset undo", async () => {
    await button(owner, "Remove the filter: Kind is Valve").click();
    await expect(owner).toHaveURL(`${path}?view=valves&filter=`);
    await expect(cell(owner, "Part 60")).toBeVisible();
    await owner.goBack();
    await expect(cell(owner, "Part 3")).toBeVisible();
    await owner.goForward();
    await owner.getByRole("link", { name: "Reset" }).click();
    await expect(chips(owner)).toHaveText("Kind is Valve");
  });
});
