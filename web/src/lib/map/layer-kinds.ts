import type { LayerKindName, MapLayer } from "#shared/api/views/map.ts";
import type { LayerKind } from "./layer.ts";

interface Entry {
  label: string;
  /** The module's default export is the kind. */
  load: () => Promise<{ default: unknown }>;
}

/** Every kind of layer, in the order in which the settings offer them. */
export const layerKinds: Record<LayerKindName, Entry> = {
  features: { label: "Points and shapes", load: () => import("./features/kind.ts") },
  countries: { label: "Countries", load: () => import("./countries/kind.ts") },
  density: { label: "Density", load: () => import("./fields/density.ts") },
  surface: { label: "Surface", load: () => import("./fields/surface.ts") },
  contours: { label: "Contours", load: () => import("./fields/contours.ts") },
};

export const kindOf = (layer: MapLayer): LayerKindName => layer.kind ?? "features";

/** Even a loaded module is imported in a later task, which would put the base map's painting first. */
const loaded = new Map<LayerKindName, LayerKind<MapLayer>>();

export async function loadKind(name: LayerKindName): Promise<LayerKind<MapLayer>> {
  const kind = loaded.get(name) ?? ((await layerKinds[name].load()).default as LayerKind<MapLayer>);
  loaded.set(name, kind);
  return kind;
}
