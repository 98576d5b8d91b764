import { expect, type Locator, type Page } from "@playwright/test";
import { sheetMap, type Place } from "./map.ts";

export const button = (scope: Page | Locator, name: string): Locator =>
  scope.getByRole("button", { name, exact: true });

export const heading = (page: Page, name: string): Locator =>
  page.getByRole("columnheader", { name });

export const cell = (page: Page, name: string): Locator =>
  page.getByRole("gridcell", { name, exact: true });

/** The rows of the page, without the headings, the add-row line, the pins and the summary. */
export const bodyRows = (scope: Page | Locator): Locator => scope.locator("[data-area=body]");

export const pinnedRows = (scope: Page | Locator): Locator => scope.locator("[data-area=pins]");

export const firstCell = (page: Page): Locator => bodyRows(page).getByRole("gridcell").first();

export const pageField = (page: Page): Locator => page.getByRole("textbox", { name: "Page" });

export const selectedRow = (page: Page): Locator => page.getByRole("row", { selected: true });

export const rowCard = (page: Page): Locator => page.getByRole("region", { name: "Selected row" });

export const map = (page: Page): Locator => page.getByRole("region", { name: /^Map of/ });

export async function mapDrawn(page: Page): Promise<void> {
  await expect(map(page)).toHaveAttribute("aria-busy", "false");
}

/** Which of the places have paint on them, in the layer of rows or of land. */
export const painted = (page: Page, layer: "row" | "base", places: Place[]): Promise<boolean[]> =>
  sheetMap(page).painted(layer === "row" ? 0 : -1, places);

export const isRinged = (page: Page, place: Place): Promise<boolean> =>
  sheetMap(page).isRinged(place);

export async function hoverPlace(page: Page, place: Place): Promise<void> {
  await expect.poll(() => painted(page, "row", [place])).toEqual([true]);
  await sheetMap(page).hover(place);
}

export async function clickPlace(page: Page, place: Place): Promise<void> {
  await hoverPlace(page, place);
  await page.mouse.down();
  await page.mouse.up();
}
