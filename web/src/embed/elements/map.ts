import type { AddedLayer } from "../../lib/map/map-layers.svelte.ts";
import type { Bounds, Layer, MapMembers, Marker } from "../types.ts";
import { ViewElement } from "./view.ts";

interface MapMethods {
  addLayer(layer: AddedLayer): string;
  removeLayer(id: string): boolean;
  fitBounds(...place: Parameters<MapMembers["fitBounds"]>): Promise<void>;
}

export class MapElement extends ViewElement<MapMethods> implements MapMembers {
  override readonly kind = "map";

  async addLayer(layer: Layer): Promise<string> {
    return (await this.inner()).addLayer(layer as AddedLayer);
  }

  async removeLayer(id: string): Promise<boolean> {
    return (await this.inner()).removeLayer(id);
  }

  async fitBounds(
    bounds?: Bounds,
    options?: { maxZoom?: number; animate?: boolean },
  ): Promise<void> {
    await (await this.inner()).fitBounds(bounds, options);
  }

  async registerMarker(name: string, marker: Marker): Promise<void> {
    (await import("../../lib/map/features/markers.svelte.ts")).registerMarker(name, marker);
  }
}
