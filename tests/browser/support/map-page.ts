// A bare page with the map's element alone, and no layer in it.
import type { Page } from "@playwright/test";
import type { Viewport } from "#shared/maps/viewport.ts";
import type { Cartable } from "../../support/cartable.ts";
import { MapProbe } from "./map.ts";

/** Leaves the element in the page as `map`, and the details of its events in `told`. */
export async function showBareMap(
  page: Page,
  cartable: Cartable,
  workbook: string,
  viewport: Viewport,
): Promise<MapProbe> {
  const address = `${cartable.url}/bare`;
  const body = `<!doctype html><link rel="icon" href="data:,">
    <script type="module" src="/embed.js"></script>
    <cartable-map workbook="${workbook}" style="width: 900px; height: 600px"></cartable-map>
    <script>
      const map = document.querySelector("cartable-map");
      map.definition = ${JSON.stringify({ layers: [], viewport })};
      const told = { featureclick: [], featurehover: [], bounds: [] };
      for (const type in told) map.addEventListener(type, ({ detail }) => told[type].push(detail));
    </script>`;
  await page.route(address, (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(address);
  const map = new MapProbe(page, viewport);
  await map.drawn();
  return map;
}
