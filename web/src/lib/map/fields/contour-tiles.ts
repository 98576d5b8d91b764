import GeoJSONVT from "geojson-vt";
import { LineUtil, point, type Coords, type LatLng, type LatLngLiteral, type Point } from "leaflet";
import type { Contours } from "#shared/api/maps.ts";
import { MAX_ZOOM } from "#shared/maps/choices.ts";
import type { TileAddress } from "#client/client.ts";
import { CanvasLayer, TILE_SIZE } from "../canvas-layer.ts";
import { nearestLongitude } from "../antimeridian.ts";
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

export interface PlaceOnLine {
  level: number;
  position: LatLngLiteral;
}

const EXTENT = 4096;
const LINE = 2;
const LABEL_SIZE = 11;

/** On each edge of some lines, the place that is nearest a spot. */
function* placesNear(spot: Point, lines: readonly Line[]): Generator<Point> {
  for (const points of lines.map((line) => line.map(([x, y]) => point(x, y)))) {
    for (let index = 1; index < points.length; index++) {
      yield LineUtil.closestPointOnSegment(spot, points[index - 1]!, points[index]!);
    }
  }
}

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
  nearest(position: LatLng, reach: number): PlaceOnLine | undefined {
    const { map } = this.#stage;
    const { address, corner, within } = tileUnder(map, position);
    let best: { level: number; place: Point } | undefined;
    let least = reach + this.#style.lineWidth / 2;
    for (const { level, lines } of this.#linesIn(address)) {
      for (const place of placesNear(within, lines)) {
        if (place.distanceTo(within) > least) continue;
        least = place.distanceTo(within);
        best = { level, place };
      }
    }
    return (
      best && { level: best.level, position: map.unproject(corner.add(best.place), address.z) }
    );
  }

  /** For each level, the place on its lines that is nearest the middle of the map. */
  placesNearMiddle(): PlaceOnLine[] {
    const { map } = this.#stage;
    const z = Math.round(map.getZoom());
    const centre = map.getCenter();
    const middle = map.project(centre.wrap(), z);
    const nearest = new Map<number, Point>();
    for (const { coords, content = [] } of this.tiles.values()) {
      if (coords.z !== z) continue;
      const within = middle.subtract(coords.multiplyBy(TILE_SIZE));
      for (const { level, lines } of content) {
        for (const onLine of placesNear(within, lines)) {
          const place = onLine.add(coords.multiplyBy(TILE_SIZE));
          const least = nearest.get(level)?.distanceTo(middle) ?? Infinity;
          if (place.distanceTo(middle) < least) nearest.set(level, place);
        }
      }
    }
    return Array.from(nearest, ([level, place]) => {
      const { lat, lng } = map.unproject(place, z);
      return { level, position: { lat, lng: nearestLongitude(lng, centre.lng) } };
    });
  }

  protected load(coords: Coords): Promise<LevelLines[]> {
    return Promise.resolve(this.#linesIn(coords));
  }

  protected paint(
    context: CanvasRenderingContext2D,
    content: LevelLines[],
    coords: Coords,
    side: number,
  ): void {
    const levels = side === TILE_SIZE ? content : this.#linesIn(coords, side);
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
    if (this.#style.hasLabels) this.#paintLabels(context, levels, side);
  }

  #paintLabels(context: CanvasRenderingContext2D, levels: LevelLines[], side: number): void {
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
      for (const line of lines) placeLabels(line, look, labels, side);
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

  #linesIn({ z, x, y }: TileAddress, side = TILE_SIZE): LevelLines[] {
    const byLevel = new Map<number, Line[]>();
    const scale = side / EXTENT;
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
