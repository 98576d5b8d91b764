import { expect, type Locator, type Page } from "@playwright/test";

export const cellGrid = (page: Page): Locator => page.getByRole("grid", { name: /^Cells of / });
export const cellAt = (page: Page, ref: string): Locator => page.locator(`[data-ref="${ref}"]`);
export const formulaBar = (page: Page): Locator => page.getByLabel("Formula bar");
export const nameBox = (page: Page): Locator => page.getByLabel("Go to a cell or a name");

export async function goTo(page: Page, place: string): Promise<void> {
  await nameBox(page).fill(place);
  await nameBox(page).press("Enter");
  await expect(cellGrid(page)).toBeFocused();
  await expect(cellGrid(page)).toHaveAttribute("aria-busy", "false");
}

export async function enter(page: Page, ref: string, text: string): Promise<void> {
  await goTo(page, ref);
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}
