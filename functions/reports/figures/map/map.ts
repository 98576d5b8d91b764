import type { MapFigure } from "#shared/api/reports/figures.ts";
import type { MapDefinition } from "#shared/api/views/map.ts";
import { boxAround, unrolledBox } from "#shared/geometry/bounds.ts";
import { ATLAS_CREDIT } from "#shared/maps/atlas.ts";
import { MAX_ZOOM } from "#shared/maps/choices.ts";
import { CLOSEST_FIT, MARGIN, WHOLE_WORLD, worldWidth } from "#shared/maps/fitting.ts";
import { quote } from "#shared/wording.ts";
import type { Operation } from "../../drawing.ts";
import type { Size } from "../../layout/document.ts";
import { rectanglePath } from "../../paths.ts";
import type { Figure, FigureContext } from "../figure.ts";
import { Lettering } from "../lettering.ts";
import { Captions, fitted, moved, pixelsOf, preferredSize, stacked, type Block } from "../plate.ts";
import { mapPalette } from "../theme.ts";
import { loadAtlas, paintBaseMap } from "./base-map.ts";
import { credit, scaleBar } from "./footer.ts";
import { mapKey, type ShownLayer } from "./key.ts";
import { openLayer } from "./layer-kinds.ts";
import type { OpenLayer, Stage } from "./layer.ts";
import { boxOf, resized, viewAt, viewOf, type Subject, type View } from "./view.ts";

/** In pixels. */
const LEAST_HEIGHT = 110;
const LIKELY_KEY_HEIGHT = 36;
const ASPECT = 0.6;
/** Rows are read for a square this many times the expected frame, as its true shape is not known. */
const REACH = 1.3;
const BASE_MAP_BYTES = 2 ** 20;

function subjectOf({ definition, bbox }: MapFigure, layers: OpenLayer[], expected: Size): Subject {
  const { viewport } = definition;
  const box = bbox ?? (viewport && boxOf(viewAt(viewport, expected)));
  if (box) return { box, margin: 0, maxZoom: MAX_ZOOM };
  const around = boxAround(layers.flatMap((layer) => (layer.box ? [unrolledBox(layer.box)] : [])));
  return { box: around ?? WHOLE_WORLD, margin: MARGIN, maxZoom: CLOSEST_FIT };
}

function warnOfTiles({ baseMap, tileSources }: MapDefinition, context: FigureContext): void {
  if (baseMap !== "osm" && typeof baseMap !== "number") return;
  const name = baseMap === "osm" ? "OpenStreetMap" : tileSources![baseMap]!.name;
  context.warn(
    "base-map-replaced",
    `A report fetches no tiles, so the bundled countries are printed in the place of ${quote(name)}.`,
  );
}

function paintFrame(
  definition: MapDefinition,
  stage: Stage,
  layers: ShownLayer[],
  locale?: string,
): Operation[] {
  const { width, height, zoom } = stage.view;
  const frame = rectanglePath(0, 0, width, height);
  const hasBaseMap = definition.baseMap !== "none";
  const painted = layers.map(({ layer, scene }): Operation => ({
    kind: "group",
    operations: scene.paint(),
    opacity: layer.opacity,
  }));
  // A world that is narrower than the frame is shown once.
  const shown = Math.min(width, worldWidth(zoom));
  const covered = new Set(layers.flatMap(({ scene }) => scene.covers ?? []));
  const isCredited = hasBaseMap || layers.some(({ layer }) => layer.kind === "countries");
  return [
    { kind: "path", path: frame, fill: mapPalette.water },
    {
      kind: "group",
      operations: [...(hasBaseMap ? paintBaseMap(stage, covered) : []), ...painted],
      clip: rectanglePath((width - shown) / 2, 0, shown, height),
    },
    ...scaleBar(stage, definition.scaleBar, locale),
    ...(isCredited ? credit(stage, ATLAS_CREDIT) : []),
    {
      kind: "path",
      path: rectanglePath(0.4, 0.4, width - 0.8, height - 0.8),
      pen: { colour: mapPalette.border, width: 0.8 },
    },
  ];
}

export async function mapFigure(element: MapFigure, context: FigureContext): Promise<Figure> {
  const { definition } = element;
  const { locale } = context.region;
  warnOfTiles(definition, context);
  context.hold?.(BASE_MAP_BYTES);
  const opened = [];
  const visible = definition.layers.filter(({ hidden }) => !hidden);
  for (const layer of visible) opened.push(await openLayer(layer, context, visible.length));

  const preferred = preferredSize(context, (width) => width * ASPECT + LIKELY_KEY_HEIGHT);
  const expected = pixelsOf(preferred);
  const subject = subjectOf(element, opened, expected);
  const side = REACH * Math.max(expected.width, expected.height);
  const reach = resized(viewOf(subject, expected), side, side);
  const atlas = await loadAtlas(reach);
  const layers: (Omit<ShownLayer, "scene"> & { sceneOf: (stage: Stage) => ShownLayer["scene"] })[] =
    [];
  for (const each of opened) layers.push({ ...each, sceneOf: await each.load(reach) });

  /** A frame that went beyond the rows that were read would show land that seems to have none. */
  function withinReach(view: View): View {
    const holdsAll = subject.margin > 0 || side >= worldWidth(reach.zoom);
    const most = holdsAll ? Infinity : side * 2 ** (view.zoom - reach.zoom);
    return resized(view, Math.min(view.width, most), Math.min(view.height, most));
  }

  function compose({ width, height }: Size, lettering: Lettering): Block {
    const captions = new Captions(lettering, width, locale);
    // The key says what is in view, and takes room from the view. It may only grow, so this ends.
    for (let reserved = 0; ;) {
      const frame = { width, height: Math.max(height - reserved, LEAST_HEIGHT) };
      const stage = { view: withinReach(viewOf(subject, frame)), atlas, lettering };
      const shown = layers.map((each) => ({ ...each, scene: each.sceneOf(stage) }));
      const key = mapKey(shown, captions);
      if (key.height <= reserved) {
        const map = moved(
          paintFrame(definition, stage, shown, locale),
          (width - stage.view.width) / 2,
          0,
        );
        return stacked([{ operations: [map], height: stage.view.height }, key]);
      }
      reserved = key.height;
    }
  }

  return {
    ...preferred,
    draw: (size, fonts) =>
      fitted(size, context, (pixels) => compose(pixels, new Lettering(fonts, context.family))),
  };
}
