import type { MapLayer } from "#shared/api/views/map.ts";
import type { Chip, Chips } from "#shared/charts/drawn-legends.ts";
import type { LayerNotice } from "#shared/maps/notice.ts";
import { stacked, type Block, type Captions } from "../plate.ts";
import type { LayerScene } from "./layer.ts";

export interface ShownLayer {
  layer: MapLayer;
  name: string;
  scene: LayerScene;
}

const MOST_ITEMS = 5;
const GAP: Block = { operations: [], height: 4 };

function noteOf({ text, items = [] }: LayerNotice): string {
  if (items.length === 0) return text;
  const listed = items.slice(0, MOST_ITEMS).join(", ");
  return `${text.replace(/\.$/, "")}: ${listed}${items.length > MOST_ITEMS ? " and more" : ""}.`;
}

function legendsOf({ layer, name, scene }: ShownLayer, chips: Chips, isAlone: boolean): Chip[][] {
  if (layer.legend === false) return [];
  const legends = scene.legends(chips);
  if (scene.icon) return [[scene.icon, chips.text(name)], ...legends];
  const [first, ...rest] = legends;
  if (!first || (isAlone && layer.name === undefined)) return legends;
  return [[chips.text(name, { "font-weight": 600 }), ...first], ...rest];
}

/** The legends and notices of the layers, the topmost first. */
export function mapKey(layers: readonly ShownLayer[], captions: Captions): Block {
  const isAlone = layers.length === 1;
  const topFirst = layers.toReversed();
  const notes = topFirst.flatMap(({ name, scene: { notices } }) =>
    notices.map((notice, index) => (isAlone || index > 0 ? "" : `${name}: `) + noteOf(notice)),
  );
  const key = stacked([
    captions.legends(topFirst.flatMap((layer) => legendsOf(layer, captions.chips, isAlone))),
    captions.notes(notes),
  ]);
  return key.height > 0 ? stacked([GAP, key]) : key;
}
