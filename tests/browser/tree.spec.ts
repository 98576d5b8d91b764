import type { Page } from "@playwright/test";
import { importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { csv } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { addSample } from "./support/samples.ts";
import { button } from "./support/sheet.ts";
import { details } from "./support/tools.ts";
import { pictureWidth } from "./support/uploads.ts";

const item = (page: Page, name: string | RegExp) => page.getByRole("treeitem", { name });
const childrenOf = (page: Page, name: RegExp) =>
  item(page, name).locator("> [role=group] > [role=treeitem]");

test("linked sheets show as a tree with pictures, which the keyboard can walk", async ({
  page,
  cartable,
}) => {
  await page.goto(`/w/${await addSample(cartable, "organisation")}`);

  await test.step("the saved view opens as it was saved", async () => {
    const picture = item(page, /^Amara Alder/).getByRole("img");
    expect(await pictureWidth(picture)).toBeGreaterThan(0);
    await expect(item(page, /^Buying 3 Lisbon/)).toHaveAttribute("aria-expanded", "true");
    await expect(item(page, /^Finance/)).toHaveAttribute("aria-expanded", "false");
  });

  await test.step("children load when a row is opened, and a failure can be retried", async () => {
    await page.route(/positions\/rows/, (route) => route.abort());
    await page.getByRole("tree").focus();
    await expect(item(page, /^Buying/)).toBeFocused();
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("f");
    await page.keyboard.press("ArrowRight");
    await expect(page.getByRole("tree").getByRole("alert")).toBeVisible();

    await page.unrouteAll();
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await expect(childrenOf(page, /^Finance/).first()).toHaveAttribute("aria-expanded", "false");
    await page.keyboard.press("ArrowRight");
    await expect(childrenOf(page, /^Finance/).first()).toBeFocused();
  });

  await test.step("a picked row shows in the panel", async () => {
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("Enter");
    await expect(item(page, /^Finance \d+ Leeds/)).toHaveAttribute("aria-selected", "true");
    await expect(details(page).getByRole("heading", { name: "Finance" })).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("what is open is in the address", async () => {
    await page.reload();
    await expect(item(page, /^Finance \d+ Leeds/)).toHaveAttribute("aria-expanded", "true");
    await expect(item(page, /^Buying/)).toHaveAttribute("aria-expanded", "false");
  });

  await test.step("levels can be removed and added", async () => {
    await button(page, "Settings").click();
    await button(page, "Remove this level").click();
    await expect(page.getByRole("tree")).toHaveAccessibleName("Departments › Positions");
    await button(page, "Add Employees").click();
    const employees = page.getByRole("group", { name: "Level 3: Employees" });
    await expect(employees.getByLabel("Picture")).toHaveValue("picture");
    await expectAccessible(page);
  });
});

test("a sheet that links to itself shows every row, despite loops and missing parents", async ({
  page,
  cartable,
}) => {
  const file = csv("staff.csv", [
    "Code,Name,Boss",
    ...["1,Ada,", "2,Ben,3", "3,Cy,2", "4,Dot,999", "5,Eve,5"],
    ...Array.from({ length: 60 }, (_, index) => `${index + 10},Clerk ${index + 1},1`),
  ]);
  const [, , workbook] = (await importFile(cartable, file, { publish: true })).split("/");
  await page.request.post(`/api/workbooks/${workbook}/links`, {
    headers: { Authorization: `Bearer ${cartable.adminKey}` },
    data: { from: { sheet: "staff", column: "boss" }, to: { sheet: "staff", column: "code" } },
    failOnStatusCode: true,
  });
  await page.goto(`/w/${workbook}/_views/_new?kind=tree&sheet=staff`);
  await expect(page.getByRole("treeitem")).toHaveText([/Ada\s+60/, /Ben\s+1/, /Dot/, /Eve/]);
  await expect(item(page, "Eve")).not.toHaveAttribute("aria-expanded");

  await item(page, "Ben 1").press("ArrowRight");
  await item(page, "Cy 1").press("ArrowRight");
  await expect(item(page, "Ben also above")).not.toHaveAttribute("aria-expanded");

  await item(page, "Ada 60").press("ArrowRight");
  await item(page, "Show more 10 left").press("Enter");
  await expect(item(page, /^Clerk/)).toHaveCount(60);
  await page.keyboard.press("ArrowDown");
  await expect(item(page, "Clerk 51")).toBeFocused();

  await page.getByRole("button", { name: "Add a filter" }).click();
  await button(page, "Name").click();
  await page.getByLabel("Condition on Name").selectOption("ends with");
  await page.getByLabel("Value").fill("k 7");
  await expect(page.getByRole("treeitem")).toHaveText([/Clerk 7/]);
});
