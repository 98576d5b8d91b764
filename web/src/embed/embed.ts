// /embed.js. It only defines the elements: each fetches its code when it first joins a page.
import { GridElement } from "./elements/grid.ts";
import { MapElement } from "./elements/map.ts";
import { UploadElement } from "./elements/upload.ts";
import { ChartElement, ViewElement } from "./elements/view.ts";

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
