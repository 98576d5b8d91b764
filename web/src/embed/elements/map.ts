import type { AddedLayer } from "../../lib/map/map-layers.svelte.ts";
import type { Bounds, MapMembers, Marker } from "../types.ts";
import { ViewElement } from "./view.ts";

interface MapMethods {
  addLayer(layer: AddedLayer): string;
  removeLayer(id: string): boolean;
  fitBounds(...place: Parameters<MapMembers["fitBounds"]>): Promise<void>;
}

export class MapElement extends ViewElement<MapMethods> implements MapMembers {
  override readonly kind = "map";
  #layerCode?: Promise<typeof import("../added-layer.ts")>;

  async addLayer(...given: Parameters<MapMembers["addLayer"]>): Promise<string> {
    const [map, { addedLayer }] = await this.#parts();
    return map.addLayer(addedLayer(...given));
  }

  async removeLayer(id: string | Promise<string>): Promise<boolean> {
    const [map] = await this.#parts();
    return map.removeLayer(typeof id === "string" ? id : await id);
  }

  async fitBounds(
    bounds?: Bounds,
    options?: { maxZoom?: number; animate?: boolean },
  ): Promise<void> {
    const [map] = await this.#parts();
    await map.fitBounds(bounds, options);
  }

  async registerMarker(name: string, marker: Marker): Promise<void> {
    (await import("../added-layer.ts")).registerMarker(name, marker);
  }

  /** Every method waits for the same things, so calls take effect in the order that they were made. */
  #parts() {
    this.#layerCode ??= import("../added-layer.ts");
    return Promise.all([this.inner(), this.#layerCode]);
  }
}
