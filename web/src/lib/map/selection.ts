import type { Follow } from "#shared/api/views/map.ts";
import { geometryTiles } from "#shared/maps/features/geometry-tiles.ts";
import type { FeatureStyle } from "#shared/maps/features/style.ts";
import type { MapPalette } from "#shared/maps/palette.ts";
import { Problem } from "#shared/problem.ts";
import { fetchShape } from "#client/maps.ts";
import type { Picked } from "../views/view-props.ts";
import { FeatureCanvas } from "./features/feature-canvas.ts";
import { sheetTiles } from "./features/source.ts";
import type { Location, SheetRows } from "./layer.ts";
import { kindOf, loadKind } from "./layer-kinds.ts";
import type { LayerId, Stacked } from "./layer-stack.svelte.ts";
import { firstRows, narrowed } from "./sheet-rows.ts";
import type { ShownLayer } from "./shown-layers.ts";

/** The picked or followed rows of one layer. */
export interface Selection extends Location {
  layer: LayerId;
  key: string;
  isPicked: boolean;
}

export type ShownSelection = Selection & { shown: ShownLayer; follow: Follow | undefined };

interface Wanted {
  shown: ShownLayer;
  rows: SheetRows;
  isPicked: boolean;
}

export const DEFAULT_FOLLOW_COLOR = "#e8833a";
const RING_SIZE = 17;
const FOLLOWED_DOT = 14;

export const followOf = ({ source }: ShownLayer): Follow | undefined =>
  source && "follow" in source.layer ? source.layer.follow : undefined;

/** The layers that have something to mark, each with the rows concerned. */
export function wantedSelections(
  layers: readonly ShownLayer[],
  picked: Picked | undefined,
  scopes: Readonly<Record<string, string>> = {},
): Wanted[] {
  const wanted = layers.flatMap((shown): Wanted[] => {
    if (!shown.source) return [];
    const { layer, rows } = shown.source;
    if (picked?.sheet === layer.sheet) {
      return [{ shown, rows: narrowed(rows, picked.filter), isPicked: true }];
    }
    return followOf(shown) && scopes[layer.sheet] ? [{ shown, rows, isPicked: false }] : [];
  });
  // Several layers of the same rows, such as a surface and its contours, need marking once.
  return wanted.filter(
    ({ shown }, index) =>
      followOf(shown) ??
      !wanted.slice(index + 1).some((above) => above.shown.rowsKey === shown.rowsKey),
  );
}

export const selectionKey = ({ shown, rows, isPicked }: Wanted): string =>
  JSON.stringify([shown.id, shown.rowsKey, shown.look.centroids, rows.query, isPicked]);

async function locateRows(
  rows: SheetRows,
  centroids: boolean | undefined,
  signal: AbortSignal,
): Promise<Location> {
  const {
    rows: [item],
    total,
  } = await firstRows(rows, 1, signal);
  if (total > 1) return { tiles: sheetTiles(rows, { centroids }) };
  const nowhere = { tiles: geometryTiles([]) };
  if (!item) return nowhere;

  try {
    const { boundary, main } = await fetchShape(rows.api, rows.address, item._id, {}, signal);
    const tiles = geometryTiles([{ id: item._id, cells: {}, geometry: boundary }], centroids);
    return { tiles, single: { item, place: main } };
  } catch (error) {
    const hasNoPosition = error instanceof Problem && error.code === "no-shape";
    if (hasNoPosition) return { ...nowhere, single: { item } };
    throw error;
  }
}

export async function locate(wanted: Wanted, signal: AbortSignal): Promise<Selection> {
  const { shown, rows, isPicked } = wanted;
  const { layer } = shown.source!;
  const kind = await loadKind(kindOf(layer));
  const location = await (kind.locate?.(layer, rows, signal) ??
    locateRows(rows, shown.look.centroids, signal));
  return { ...location, layer: shown.id, key: selectionKey(wanted), isPicked };
}

function markStyle(palette: MapPalette, fill: string | undefined): FeatureStyle {
  const outline = fill ? palette.text : palette.selection;
  return {
    symbol: "circle",
    collisions: "none",
    largest: RING_SIZE,
    point: () => ({
      size: fill ? FOLLOWED_DOT : RING_SIZE,
      fill,
      outline,
      outlineWidth: fill ? 1.5 : 2.5,
    }),
    shape: ({ isArea }) =>
      isArea
        ? { fill, stroke: outline, strokeWidth: fill ? 1.25 : 2.5 }
        : { stroke: fill ?? outline, strokeWidth: 4 },
  };
}

/** Outlines what is picked, and fills what a layer follows. Nothing of it can be hit. */
export function marksOf(
  { layer, key, tiles, single, isPicked }: Selection,
  follow: Follow | undefined,
): Stacked[] {
  const fill = follow && single ? (follow.color ?? DEFAULT_FOLLOW_COLOR) : undefined;
  if (!fill && !isPicked) return [];
  return [
    {
      id: `marks of ${layer}`,
      key: key + String(fill),
      draw(stage) {
        const canvas = new FeatureCanvas(stage, tiles, markStyle(stage.palette, fill));
        return { hitTest: () => undefined, remove: () => canvas.remove() };
      },
    },
  ];
}
