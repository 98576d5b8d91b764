import type { Locator, Page } from "@playwright/test";
import type { Cartable } from "../../support/cartable.ts";
import { showBare } from "./bare-page.ts";
import { bodyRows, heading } from "./sheet.ts";

/** Shows the grid alone. `props` is source text, since props may be functions. */
export async function showGrid(page: Page, cartable: Cartable, sitePath: string, props = "{}") {
  await showBare(page, cartable, "grid-host.js");
  await page.evaluate(`host.show(${JSON.stringify(cartable.adminKey)}, "${sitePath}", ${props})`);
}

/** A cell of the body, by its line's index from 0 and its column's id. */
export const cellAt = (page: Page, index: number, column: string): Locator =>
  page.locator(`[data-area=body][data-index="${index}"] > [data-column=${column}]`);

export const cellsOf = (rows: Locator, column: string): Locator =>
  rows.locator(`[data-column=${column}]`);

export const lineNames = (page: Page): Locator => bodyRows(page).getByRole("rowheader");

export const scroller = (page: Page): Locator => page.locator(":has(> [aria-rowcount])").first();

export async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

export async function choose(page: Page, ...labels: string[]): Promise<void> {
  for (const label of labels) await page.getByRole("menu").getByText(label).first().click();
}

export async function chooseForColumn(page: Page, name: string, ...labels: string[]) {
  await heading(page, name).getByRole("button", { name: "Column menu" }).click();
  await choose(page, ...labels);
}

/** Drags with the mouse from the middle of one element to a point of another, given as shares. */
export async function drag(page: Page, from: Locator, to: Locator, { x = 0.5, y = 0.5 } = {}) {
  await from.hover();
  const box = (await to.boundingBox())!;
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * x, box.y + box.height * y, { steps: 3 });
  await page.mouse.up();
}

export const clipboard = (page: Page, type = "text/plain"): Promise<string> =>
  page.evaluate(async (wanted) => {
    const [item] = await navigator.clipboard.read();
    return item?.types.includes(wanted) ? (await item.getType(wanted)).text() : "";
  }, type);
