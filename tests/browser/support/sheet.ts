import { expect, type Locator, type Page } from "@playwright/test";

interface Place {
  latitude: number;
  longitude: number;
}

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

/** Where a place is on the screen, worked out from the viewport in the page's address. */
export async function screenPoint(page: Page, place: Place): Promise<{ x: number; y: number }> {
  const viewport = new URL(page.url()).searchParams.get("map") ?? "";
  const [zoom = NaN, latitude = NaN, longitude = NaN] = viewport.split("/").map(Number);
  const box = (await map(page).boundingBox())!;

  const pixelsPerRadian = (256 * 2 ** zoom) / (2 * Math.PI);
  const radians = (degrees: number) => (degrees * Math.PI) / 180;
  const northing = (degrees: number) => Math.asinh(Math.tan(radians(degrees)));
  return {
    x: box.x + box.width / 2 + pixelsPerRadian * radians(place.longitude - longitude),
    y: box.y + box.height / 2 - pixelsPerRadian * (northing(place.latitude) - northing(latitude)),
  };
}

/** Which of the places have paint on them, in the layer of rows or of land. */
export async function painted(
  page: Page,
  layer: "row" | "base",
  places: Place[],
): Promise<boolean[]> {
  const points = await Promise.all(places.map((place) => screenPoint(page, place)));
  return page.locator(`.${layer}-tiles canvas`).evaluateAll(
    (canvases: HTMLCanvasElement[], points) =>
      points.map(({ x, y }) =>
        canvases.some((canvas) => {
          const { left, top, width } = canvas.getBoundingClientRect();
          const scale = canvas.width / width;
          const context = canvas.getContext("2d")!;
          return context.getImageData((x - left) * scale, (y - top) * scale, 1, 1).data[3]! > 0;
        }),
      ),
    points,
  );
}

export async function hoverPlace(page: Page, place: Place): Promise<void> {
  await expect.poll(() => painted(page, "row", [place])).toEqual([true]);
  const { x, y } = await screenPoint(page, place);
  await page.mouse.move(x, y);
}

export async function clickPlace(page: Page, place: Place): Promise<void> {
  await hoverPlace(page, place);
  await page.mouse.down();
  await page.mouse.up();
}
