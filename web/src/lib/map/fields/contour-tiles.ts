import GeoJSONVT from "geojson-vt";
import { LineUtil, point, type Coords, type LatLng, type Point } from "leaflet";
import type { Contours } from "#shared/api/maps.ts";
import { MAX_ZOOM } from "#shared/maps/choices.ts";
import type { TileAddress } from "../../api/client.ts";
import { CanvasLayer, TILE_SIZE } from "../canvas-layer.ts";
import type { Stage } from "../layer.ts";
import { placeLabels, type Label, type Line } from "./contour-labels.ts";
import { tileUnder } from "./show-tiles.ts";

export interface ContourStyle {
  lineWidth: number;
  hasLabels: boolean;
  /** None for a level that is not drawn. */
  colorOf(level: number): string | undefined;
  textOf(level: number): string;
}

interface LevelLines {
  level: number;
  color: string;
  lines: Line[];
}

const EXTENT = 4096;
const LINE = 2;
const LABEL_SIZE = 11;

/** Contour lines, cut into tiles and simplified by zoom in the browser. */
export class ContourTiles extends CanvasLayer<LevelLines[]> {
  readonly #index: GeoJSONVT;
  readonly #style: ContourStyle;
  readonly #stage: Stage;

  constructor(contours: Contours, style: ContourStyle, stage: Stage) {
    super({ palette: stage.palette, pane: stage.pane });
    const options = {
      extent: EXTENT,
      maxZoom: MAX_ZOOM,
      indexMaxZoom: 0,
      tolerance: 4,
      buffer: 256,
    };
    this.#index = new GeoJSONVT(contours, options);
    this.#style = style;
    this.#stage = stage;
  }

  /** The level of the nearest line within reach, and the place on it. */
  nearest(position: LatLng, reach: number): { level: number; position: LatLng } | undefined {
    const { map } = this.#stage;
    const { address, corner, within } = tileUnder(map, position);
    let best: { level: number; place: Point } | undefined;
    let least = reach + this.#style.lineWidth / 2;
    for (const { level, lines } of this.#linesIn(address)) {
      for (const points of lines.map((line) => line.map(([x, y]) => point(x, y)))) {
        for (let index = 1; index < points.length; index++) {
          const place = LineUtil.closestPointOnSegment(within, points[index - 1]!, points[index]!);
          if (place.distanceTo(within) > least) continue;
          least = place.distanceTo(within);
          best = { level, place };
        }
      }
    }
    return (
      best && { level: best.level, position: map.unproject(corner.add(best.place), address.z) }
    );
  }

  protected load(coords: Coords): Promise<LevelLines[]> {
    return Promise.resolve(this.#linesIn(coords));
  }

  protected paint(context: CanvasRenderingContext2D, levels: LevelLines[]): void {
    Object.assign(context, {
      lineWidth: this.#style.lineWidth,
      lineJoin: "round",
      lineCap: "round",
    });
    for (const { color, lines } of levels) {
      context.beginPath();
      for (const line of lines) {
        context.moveTo(...line[0]!);
        for (const [x, y] of line) context.lineTo(x, y);
      }
      context.strokeStyle = color;
      context.stroke();
    }
    if (this.#style.hasLabels) this.#paintLabels(context, levels);
  }

  #paintLabels(context: CanvasRenderingContext2D, levels: LevelLines[]): void {
    const { font, text: fillStyle, land: strokeStyle } = this.palette;
    Object.assign(context, {
      fillStyle,
      strokeStyle,
      lineWidth: 3,
      font: `${LABEL_SIZE}px ${font}`,
    });
    Object.assign(context, { textAlign: "center", textBaseline: "middle" });

    const labels: Label[] = [];
    for (const { level, lines } of levels) {
      const text = this.#style.textOf(level);
      const look = { level, text, width: context.measureText(text).width };
      for (const line of lines) placeLabels(line, look, labels);
    }
    for (const { text, x, y, angle, width } of labels) {
      context.save();
      context.translate(x, y);
      context.rotate(angle);
      context.clearRect(-width / 2 - 3, -LABEL_SIZE / 2, width + 6, LABEL_SIZE);
      context.strokeText(text, 0, 0);
      context.fillText(text, 0, 0);
      context.restore();
    }
  }

  #linesIn({ z, x, y }: TileAddress): LevelLines[] {
    const byLevel = new Map<number, Line[]>();
    const scale = TILE_SIZE / EXTENT;
    for (const feature of this.#index.getTile(z, x, y)?.features ?? []) {
      if (feature.type !== LINE) continue;
      const level = Number(feature.tags?.level);
      const lines = byLevel.get(level) ?? [];
      byLevel.set(level, lines);
      for (const line of feature.geometry)
        lines.push(line.map(([across, down]) => [across * scale, down * scale]));
    }
    return [...byLevel].flatMap(([level, lines]) => {
      const color = this.#style.colorOf(level);
      return color ? { level, color, lines } : [];
    });
  }
}
