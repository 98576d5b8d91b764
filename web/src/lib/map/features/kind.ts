import type { FeatureLayer } from "#shared/api/views/map.ts";
import type { LayerKind } from "../layer.ts";
import { drawFeatures } from "./draw-features.ts";
import { sheetSource } from "./source.ts";

export default {
  draw: (layer, context) => drawFeatures(layer, sheetSource(context, layer.filter), context),
  suggest: (sheet) =>
    sheet.geometry ? { sheet: sheet.id } : "The sheet has no positions or shapes.",
  settings: () => import("./FeatureSettings.svelte"),
} satisfies LayerKind<FeatureLayer>;
