import {
  atlasOf,
  atlasScaleAt,
  BORDER_WIDTH,
  type Atlas,
  type WorldTopology,
} from "#shared/maps/atlas.ts";
import { hasRoom, LABEL_SIZE } from "#shared/maps/country-labels.ts";
import { worldWidth } from "#shared/maps/fitting.ts";
import { CUT_EXTENT, TILE_SIZE } from "#shared/maps/tile-grid.ts";
import { memory } from "../../../runtime/memory.ts";
import type { Operation } from "../../drawing.ts";
import { rectanglePath } from "../../paths.ts";
import { BASELINE } from "../lettering.ts";
import { mapPalette } from "../theme.ts";
import type { Stage } from "./layer.ts";
import { addRings, addStrokes, roundPen } from "./tile-paths.ts";
import { tilesIn, tileZoomOf } from "./tiles.ts";
import type { View } from "./view.ts";

const POINT = 1;
const POLYGON = 3;
const MIB = 2 ** 20;

/** With about what each takes in memory, once it is cut into some tiles. */
const files = {
  "110m": { bytes: 3 * MIB, load: () => import("world-atlas/countries-110m.json") },
  "50m": { bytes: 16 * MIB, load: () => import("world-atlas/countries-50m.json") },
  "10m": { bytes: 56 * MIB, load: () => import("world-atlas/countries-10m.json") },
};

export function loadAtlas(view: View): Promise<Atlas> {
  const scale = atlasScaleAt(tileZoomOf(view));
  const { bytes, load } = files[scale];
  const read = async () => atlasOf((await load()).default as unknown as WorldTopology);
  return memory().cached(`printed-atlas/${scale}`, read, () => bytes);
}

function countryNames(
  { view, atlas, lettering }: Stage,
  covered: ReadonlySet<string>,
): Operation[] {
  const [scale, world] = [2 ** view.zoom, worldWidth(view.zoom)];
  const look = { size: LABEL_SIZE, colour: mapPalette.label, anchor: 0.5 };
  return atlas.labels.flatMap((label) => {
    const x = (((label.x * scale - view.left) % world) + world) % world;
    const y = label.y * scale - view.top;
    const width = lettering.width(label.name, LABEL_SIZE);
    const isWhole =
      Math.min(x, view.width - x) > width / 2 && Math.min(y, view.height - y) > LABEL_SIZE;
    if (!isWhole || covered.has(label.name) || !hasRoom(label, width, scale)) return [];
    return lettering.write(label.name, x, y + BASELINE * LABEL_SIZE, look);
  });
}

/** Natural Earth's land, borders and names. */
export function paintBaseMap(stage: Stage, covered: ReadonlySet<string>): Operation[] {
  const { view, atlas } = stage;
  const land: number[] = [];
  const borders: number[] = [];
  for (const { address, ...place } of tilesIn(view)) {
    for (const feature of atlas.tiles.getTile(address.z, address.x, address.y)?.features ?? []) {
      if (feature.type === POINT) continue;
      if (feature.type === POLYGON) addRings(land, feature.geometry, TILE_SIZE / CUT_EXTENT, place);
      else addStrokes(borders, feature.geometry, TILE_SIZE / CUT_EXTENT, place);
    }
  }
  // The projection ends at 85°, where Antarctica would otherwise seem to meet a sea.
  const end = worldWidth(view.zoom) - view.top - 2;
  const beyond = end < view.height ? rectanglePath(0, end, view.width, view.height - end) : [];
  return [
    { kind: "path", path: land, fill: mapPalette.land },
    { kind: "path", path: borders, pen: roundPen(mapPalette.border, BORDER_WIDTH) },
    { kind: "path", path: beyond, fill: mapPalette.land },
    ...countryNames(stage, covered),
  ];
}
