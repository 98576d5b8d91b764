import { registerMarker } from "../lib/map/features/markers.svelte.ts";
import type { AddedLayer } from "../lib/map/map-layers.svelte.ts";
import { checkDefinition } from "../lib/views/check-definition.ts";
import type { LayerOptions, MapMembers } from "./types.ts";

export { registerMarker };

type Given = Parameters<MapMembers["addLayer"]>;

let unnamedMarkers = 0;

function wholeLayer(...[source, options]: Given): LayerOptions {
  if (typeof source === "string") return { sheet: source, ...options };
  const given = Object(source) as LayerOptions;
  const isData = Array.isArray(given) || ("type" in given && !given.data && !given.sheet);
  return isData ? { data: given, ...options } : { ...given, ...options };
}

/** The layer that the arguments of `addLayer` stand for. */
export function addedLayer(...given: Given): AddedLayer {
  const layer = wholeLayer(...given);
  // A faulty scale would only fail as it is drawn. The rest is left free, as for any CSS colour.
  const { colorBy, sizeBy } = layer;
  checkDefinition("map", { layers: [{ sheet: "", colorBy, sizeBy }] });
  if (typeof layer.marker !== "object") return layer as AddedLayer;
  const name = `unnamed ${++unnamedMarkers}`;
  registerMarker(name, layer.marker);
  return { ...layer, marker: name } as AddedLayer;
}
