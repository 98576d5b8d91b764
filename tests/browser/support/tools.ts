import type { Locator, Page } from "@playwright/test";
import { button } from "./sheet.ts";

/** Runs one of the tools in the menu of a sheet's page. */
export async function chooseTool(page: Page, name: string): Promise<void> {
  await button(page, "More tools").click();
  await button(page.getByRole("dialog", { name: "Tools" }), name).click();
}

export const details = (page: Page): Locator => page.getByRole("region", { name: "Details" });

/** In the toolbar. Each row of a sheet that others link to has a button of the same name. */
export const detailsSwitch = (page: Page): Locator =>
  button(page, "Details").and(page.locator("[aria-pressed]"));
