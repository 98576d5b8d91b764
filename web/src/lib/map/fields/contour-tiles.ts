import { LineUtil, point, type Coords, type LatLng, type LatLngLiteral, type Point } from "leaflet";
import type { Contours } from "#shared/api/maps.ts";
import { nearestLongitude } from "#shared/maps/antimeridian.ts";
import type { Line } from "#shared/maps/fields/contour-labels.ts";
import {
  contourCutter,
  contourLabels,
  LABEL_SIZE,
  type ContourStyle,
  type LevelLines,
} from "#shared/maps/fields/contours.ts";
import { TILE_SIZE } from "#shared/maps/tile-grid.ts";
import { CanvasLayer } from "../canvas-layer.ts";
import type { Stage } from "../layer.ts";
import { tileUnder } from "./show-tiles.ts";

export interface PlaceOnLine {
  level: number;
  position: LatLngLiteral;
}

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
  readonly #linesIn: ReturnType<typeof contourCutter>;
  readonly #style: ContourStyle;
  readonly #stage: Stage;

  constructor(contours: Contours, style: ContourStyle, stage: Stage) {
    super({ palette: stage.palette, pane: stage.pane });
    this.#linesIn = contourCutter(contours, style);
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

    const labels = contourLabels(
      levels,
      this.#style,
      (text) => context.measureText(text).width,
      side,
    );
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
}
