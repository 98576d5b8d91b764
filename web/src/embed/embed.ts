// /embed.js. It only defines the elements: each fetches its code when it first joins a page.
import { deployment } from "./api-address.ts";
import { GridElement } from "./elements/grid.ts";
import { MapElement } from "./elements/map.ts";
import { UploadElement } from "./elements/upload.ts";
import { ChartElement, ViewElement } from "./elements/view.ts";

// A deployment rewrites this in the built file, since the chunks are cached for ever.
Object.assign(deployment, { cartableApi: "/api" });

const elements = {
  "cartable-grid": GridElement,
  "cartable-map": MapElement,
  "cartable-chart": ChartElement,
  "cartable-view": ViewElement,
  "cartable-upload": UploadElement,
};

for (const [name, element] of Object.entries(elements)) {
  // A page may load the script twice, under two addresses.
  if (customElements.get(name)) continue;
  element.defineProperties();
  customElements.define(name, element);
}
