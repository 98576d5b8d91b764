import { expect, type Locator, type Page } from "@playwright/test";
import type { Viewport } from "#shared/maps/viewport.ts";

export interface Place {
  latitude: number;
  longitude: number;
}

/** Pixels to the right and down. */
type Offset = readonly [x: number, y: number];

export const at = (latitude: number, longitude: number): Place => ({ latitude, longitude });

export const CLEAR = "#00000000";

/** Looks at a map from outside, with a projection of its own. */
export class MapProbe {
  readonly region: Locator;
  readonly tooltip: Locator;

  /** @param viewport Where the map is. A test that moves the map sets it anew. */
  constructor(
    readonly page: Page,
    public viewport: Viewport,
  ) {
    this.region = page.getByRole("region", { name: /^Map( of|$)/ });
    this.tooltip = this.region.getByRole("tooltip");
  }

  async drawn(): Promise<void> {
    await expect(this.region).toHaveAttribute("aria-busy", "false");
  }

  async point(place: Place, [right, down]: Offset = [0, 0]): Promise<{ x: number; y: number }> {
    const { zoom, latitude, longitude } = this.viewport;
    const box = (await this.region.boundingBox())!;
    const pixelsPerRadian = (256 * 2 ** zoom) / (2 * Math.PI);
    const radians = (degrees: number) => (degrees * Math.PI) / 180;
    const northing = (degrees: number) => Math.asinh(Math.tan(radians(degrees)));
    const east = pixelsPerRadian * radians(place.longitude - longitude);
    const north = pixelsPerRadian * (northing(place.latitude) - northing(latitude));
    return { x: box.x + box.width / 2 + east + right, y: box.y + box.height / 2 - north + down };
  }

  /** `#rrggbbaa` at each place, in one layer's canvases. The base map is layer -1. */
  async colors(layer: number | string, places: Place[], offset?: Offset): Promise<string[]> {
    const points = await Promise.all(places.map((place) => this.point(place, offset)));
    // Found and read in one step, since a redraw may replace a canvas between two.
    return this.region.evaluate(
      (region, { selector, points, clear }) =>
        points.map(({ x, y }) => {
          const colors = Array.from(
            region.querySelectorAll<HTMLCanvasElement>(selector),
            (canvas) => {
              const { left, top, width } = canvas.getBoundingClientRect();
              const scale = canvas.width / width;
              const context = canvas.getContext("2d")!;
              const { data } = context.getImageData((x - left) * scale, (y - top) * scale, 1, 1);
              return `#${[...data].map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
            },
          );
          return colors.findLast((color) => color !== clear) ?? clear;
        }),
      { selector: `[data-layer="${layer}"] canvas`, points, clear: CLEAR },
    );
  }

  async color(layer: number | string, place: Place, offset?: Offset): Promise<string> {
    return (await this.colors(layer, [place], offset))[0]!;
  }

  async painted(layer: number | string, places: Place[], offset?: Offset): Promise<boolean[]> {
    return (await this.colors(layer, places, offset)).map((color) => color !== CLEAR);
  }

  /** Whether a place has the ring of a picked point around it. */
  async isRinged(place: Place, layer = 0): Promise<boolean> {
    const [ring] = await this.painted(`marks of ${layer}`, [place], [8, 0]);
    return ring! && (await this.color(`marks of ${layer}`, place)) === CLEAR;
  }

  async hover(place: Place, offset?: Offset): Promise<void> {
    await this.drawn();
    const { x, y } = await this.point(place, offset);
    await this.page.mouse.move(x, y);
  }

  async click(place: Place, offset?: Offset): Promise<void> {
    await this.hover(place, offset);
    await this.page.mouse.down();
    await this.page.mouse.up();
  }
}

/** The map of a sheet's page, which keeps its viewport in the address. */
export function sheetMap(page: Page): MapProbe {
  const viewport = new URL(page.url()).searchParams.get("map") ?? "";
  const [zoom = NaN, latitude = NaN, longitude = NaN] = viewport.split("/").map(Number);
  return new MapProbe(page, { zoom, latitude, longitude });
}
