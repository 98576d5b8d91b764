import type { Coords, DoneCallback } from "leaflet";
import { BORDER_WIDTH, type Atlas } from "#shared/maps/atlas.ts";
import { hasRoom, LABEL_SIZE } from "#shared/maps/country-labels.ts";
import type { MapPalette } from "#shared/maps/palette.ts";
import { CUT_EXTENT, TILE_SIZE } from "#shared/maps/tile-grid.ts";
import { atlasFor } from "./atlas.ts";
import { CanvasLayer } from "./canvas-layer.ts";

const POLYGON = 3;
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
    const scale = side / CUT_EXTENT;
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
    context.lineWidth = BORDER_WIDTH;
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

    for (const label of labels) {
      const { name, x, y } = label;
      const left = x * scale - coords.x * side;
      const top = y * scale - coords.y * side;
      const isNear = [left, top].every((at) => at > -LABEL_REACH && at < side + LABEL_REACH);
      if (isNear && hasRoom(label, context.measureText(name).width, scale)) {
        context.fillText(name, left, top);
      }
    }
  }
}
