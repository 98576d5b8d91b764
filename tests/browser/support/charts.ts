import type { Page } from "@playwright/test";
import type { ChartDefinition } from "#shared/api/views/chart.ts";
import type { Cartable } from "../../support/cartable.ts";
import { addView } from "./api.ts";

/** Saves a chart of the sheet at `sitePath`, which `importFile` gave, and opens it. */
export async function openChart(
  page: Page,
  cartable: Cartable,
  sitePath: string,
  definition: Omit<ChartDefinition, "sheet">,
) {
  const [, , workbook, sheet] = sitePath.split("/");
  await page.goto(await addView(cartable, workbook!, "chart", { sheet, ...definition }));
}

export const chartOf = (page: Page) => page.getByRole("application", { name: /chart:/ });

/** Plot names each group of shapes after its mark: `rect`, `dot`, `line`, `x-axis tick label`. */
export const marksOf = (page: Page, mark: string) =>
  chartOf(page).locator(`svg g[aria-label="${mark}"] :is(rect, circle, path, text)`);

export const attributesOf = (page: Page, mark: string, name: string) =>
  marksOf(page, mark).evaluateAll(
    (shapes, name) => shapes.map((shape) => shape.closest(`[${name}]`)?.getAttribute(name)),
    name,
  );

export async function middleOf(page: Page, mark: string, index: number) {
  // A note or a legend that changes the chart's room has it drawn again in the next frame.
  await page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
  });
  const box = (await marksOf(page, mark).nth(index).boundingBox())!;
  return [box.x + box.width / 2, box.y + box.height / 2] as const;
}

export async function drag(page: Page, from: readonly number[], to: readonly number[]) {
  await page.mouse.move(from[0]!, from[1]!);
  await page.mouse.down();
  await page.mouse.move(to[0]!, to[1]!, { steps: 3 });
  await page.mouse.up();
}
