import type { LayerKindName, LayerOf, MapLayer } from "#shared/api/views/map.ts";
import { allOf } from "#shared/filters/write.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { describeSheet } from "../../../sheets/describe.ts";
import { requireSheet } from "../../../workbooks/state.ts";
import type { FigureContext } from "../figure.ts";
import { contours } from "./contours.ts";
import { countries } from "./countries.ts";
import { density } from "./density.ts";
import { features } from "./features.ts";
import type { LayerKind, OpenLayer } from "./layer.ts";
import { surface } from "./surface.ts";

const layerKinds: { [Kind in LayerKindName]: LayerKind<LayerOf<Kind>> } = {
  features,
  countries,
  density,
  surface,
  contours,
};

/** These come of the day's rows and not of the definition, so they must not stop a report. */
const NO_SURFACE = ["too-few-points", "collinear-points", "edges-too-long"];

const MOST_TILE_BYTES = 48 * 2 ** 20;

function blankLayer(text: string): OpenLayer {
  const scene = { legends: () => [], notices: [{ text }], paint: () => [] };
  return { box: null, load: () => Promise.resolve(() => scene) };
}

export async function openLayer(layer: MapLayer, context: FigureContext, layerCount: number) {
  const { workbook, scopes, region, hold = () => undefined } = context;
  const sheet = await describeSheet(workbook, layer.sheet);
  const name = layer.name ?? sheet.name;
  if (!sheet.geometry && layer.kind !== "countries") {
    const cure = "Choose the columns that hold them, or join it to countries.";
    throw new Problem(
      422,
      "no-geometry",
      `The sheet ${quote(sheet.name)} has no positions. ${cure}`,
    );
  }
  if ("marker" in layer && layer.marker !== undefined) {
    const marker = `The custom marker ${quote(layer.marker)}`;
    context.warn("marker-not-printed", `${marker} needs a browser, so its symbol is printed.`);
  }

  const open = layerKinds[layer.kind ?? "features"] as LayerKind<MapLayer>;
  const scope = scopes?.[layer.sheet];
  const query = { filter: scope ? allOf(layer.filter, scope) : layer.filter };
  try {
    const state = requireSheet(workbook, layer.sheet);
    const rows = {
      state,
      sheet,
      query,
      locale: region.locale,
      mostBytes: MOST_TILE_BYTES / layerCount,
      hold,
    };
    return { layer, name, ...(await open(layer, rows)) };
  } catch (error) {
    if (!(error instanceof Problem && NO_SURFACE.includes(error.code))) throw error;
    context.warn("layer-not-drawn", `The layer ${quote(name)} is not drawn. ${error.detail}`);
    return { layer, name, ...blankLayer("Its rows make no surface.") };
  }
}
