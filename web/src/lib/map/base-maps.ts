import { tileLayer, type GridLayer } from "leaflet";
import type { BaseMap, MapDefinition, TileSource } from "#shared/api/views/map.ts";
import { ATLAS_CREDIT } from "#shared/maps/atlas.ts";
import { MAX_ZOOM } from "#shared/maps/choices.ts";
import { Problem } from "#shared/problem.ts";
import { BaseLayer } from "./base-layer.ts";
import type { Drawing, Stage } from "./layer.ts";

export interface BaseMapChoice {
  value: BaseMap;
  name: string;
  source?: TileSource;
  credit?: { text: string; href?: string };
}

const BUNDLED: BaseMapChoice = {
  value: "bundled",
  name: "Countries",
  credit: { text: ATLAS_CREDIT, href: "https://www.naturalearthdata.com" },
};

const OSM: BaseMapChoice = {
  value: "osm",
  name: "OpenStreetMap",
  source: {
    kind: "xyz",
    name: "OpenStreetMap",
    url: "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
  },
  credit: { text: "© OpenStreetMap contributors", href: "https://www.openstreetmap.org/copyright" },
};

export const baseMapChoices = ({ tileSources = [] }: MapDefinition): BaseMapChoice[] => [
  BUNDLED,
  OSM,
  ...tileSources.map((source, value) => ({
    value,
    name: source.name,
    source,
    credit: source.attribution ? { text: source.attribution } : undefined,
  })),
  { value: "none", name: "None" },
];

export const chosenBaseMap = (definition: MapDefinition): BaseMapChoice =>
  baseMapChoices(definition).find(({ value }) => value === definition.baseMap) ?? BUNDLED;

function pictureLayer(source: TileSource, pane: string, className: string): GridLayer {
  // Leaflet's own attribution would be read as HTML, so it is given none.
  const options = { pane, className, maxZoom: MAX_ZOOM, maxNativeZoom: source.maxZoom, zIndex: 2 };
  return source.kind === "xyz"
    ? tileLayer(source.url, options)
    : tileLayer.wms(source.url, { ...options, layers: source.layers, format: "image/png" });
}

export function drawBaseMap({ value, source }: BaseMapChoice, stage: Stage): Drawing {
  const { map, pane, palette, report } = stage;
  const layers: GridLayer[] = [];

  function add(layer: GridLayer) {
    const update = () => report({ busy: layers.some((one) => one.isLoading()) });
    layers.push(layer);
    layer.on({ loading: update, load: update }).addTo(map);
    update();
  }

  const addBundled = () =>
    add(new BaseLayer(palette, pane).on("tileerror", ({ error }) => report({ failure: error })));

  if (source) {
    const pictures = pictureLayer(source, pane, value === "osm" ? `streets ${palette.scheme}` : "");
    pictures.once("tileerror", () => {
      const detail = `${source.name} did not send every tile, so the gaps show plain countries.`;
      report({ failure: new Problem(502, "tile-source-failed", detail) });
      addBundled();
    });
    add(pictures);
  } else if (value === "bundled") {
    addBundled();
  } else {
    report({ busy: false });
  }
  return { hitTest: () => undefined, remove: () => layers.forEach((layer) => layer.remove()) };
}
