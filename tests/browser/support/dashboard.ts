import { expect, type Locator, type Page } from "@playwright/test";
import { button } from "./sheet.ts";

export const panel = (page: Page, title: string): Locator =>
  page.locator("[data-panel]").and(page.getByRole("group", { name: title, exact: true }));

export const panelOrder = (page: Page): Promise<(string | undefined)[]> =>
  page.locator("[data-panel]").evaluateAll((panels) => panels.map(({ dataset }) => dataset.panel));

export const settings = (page: Page): Locator => page.getByRole("complementary");

export async function addPanel(page: Page, kind: string, sheet?: string): Promise<void> {
  await button(page, "Add panel").click();
  const dialog = page.getByRole("dialog", { name: "Add panel" });
  await dialog.getByRole("radio", { name: kind }).check();
  if (sheet) await dialog.getByLabel("Sheet").selectOption(sheet);
  await button(dialog, "Add").click();
  await expect(settings(page)).toHaveAccessibleName(`${kind} settings`);
}

export async function saveView(page: Page, name: string): Promise<void> {
  await button(page, "Save view").click();
  await page.getByRole("dialog").getByLabel("Name").fill(name);
  await button(page, "Save").click();
  await expect(page.getByRole("link", { name })).toHaveAttribute("aria-current", "page");
}

export async function newView(page: Page, kind: string): Promise<void> {
  await button(page, "New view").click();
  await page.getByRole("menuitem", { name: kind }).click();
}
