import type { Coords, DoneCallback } from "leaflet";
import { ATLAS_EXTENT, atlasFor, type Atlas } from "./atlas.ts";
import { CanvasLayer, TILE_SIZE } from "./canvas-layer.ts";
import type { MapPalette } from "./palette.ts";

const POLYGON = 3;
const LABEL_SIZE = 11;
/** No name reaches further than this from its centre, in pixels. */
const LABEL_REACH = 100;

/** The base map that ships with the site: land, borders and the names of countries. */
export class BaseLayer extends CanvasLayer<Atlas> {
  constructor(palette: MapPalette, pane = "tilePane") {
    super({ palette, pane, className: "base-tiles" });
  }

  protected override createTile(coords: Coords, done: DoneCallback): HTMLElement {
    const tile = super.createTile(coords, done);
    tile.classList.toggle("southernmost", coords.y === 2 ** coords.z - 1);
    return tile;
  }

  protected load({ z }: Coords): Promise<Atlas> {
    return atlasFor(z);
  }

  protected paint(
    context: CanvasRenderingContext2D,
    atlas: Atlas,
    coords: Coords,
    side: number,
  ): void {
    const scale = side / ATLAS_EXTENT;
    const outlines = new Path2D();
    context.fillStyle = this.palette.land;

    for (const feature of atlas.tiles.getTile(coords.z, coords.x, coords.y)?.features ?? []) {
      if (feature.type === 1) continue;
      const path = feature.type === POLYGON ? new Path2D() : outlines;
      for (const line of feature.geometry) {
        line.forEach(([x, y], index) => {
          if (index === 0) path.moveTo(x * scale, y * scale);
          else path.lineTo(x * scale, y * scale);
        });
      }
      if (feature.type === POLYGON) context.fill(path, "evenodd");
    }

    context.strokeStyle = this.palette.border;
    context.lineWidth = 0.75;
    context.lineJoin = "round";
    context.stroke(outlines);
    this.#paintLabels(context, atlas, coords, side);
  }

  /** Every tile that a name touches draws it, so the parts meet at the edges. */
  #paintLabels(
    context: CanvasRenderingContext2D,
    { labels }: Atlas,
    coords: Coords,
    side: number,
  ): void {
    const scale = (2 ** coords.z * side) / TILE_SIZE;
    context.font = `${LABEL_SIZE}px ${this.palette.font}`;
    context.fillStyle = this.palette.label;
    context.textAlign = "center";
    context.textBaseline = "middle";

    for (const { name, x, y, room } of labels) {
      const left = x * scale - coords.x * side;
      const top = y * scale - coords.y * side;
      const isNear = [left, top].every((at) => at > -LABEL_REACH && at < side + LABEL_REACH);
      if (isNear && context.measureText(name).width + LABEL_SIZE < room * scale) {
        context.fillText(name, left, top);
      }
    }
  }
}
