import { point, type Bounds, type LatLng, type Map as LeafletMap } from "leaflet";
import type { Feature, PlacedTile } from "#shared/maps/features/feature-tile.ts";
import { layOutMarks, type Mark } from "#shared/maps/features/marks.ts";
import type { MapPalette } from "#shared/maps/palette.ts";
import type { Hit } from "../layer.ts";
import type { MarkedStyle } from "./markers.svelte.ts";
import { markAt, paintMarks, rulerOf } from "./marks.ts";
import { paintShapes, shapeAt, spotOn } from "./shapes.ts";

export type FeatureHit = Hit & { feature: Feature };

interface Setting {
  map: LeafletMap;
  context: CanvasRenderingContext2D;
  style: MarkedStyle;
  palette: MapPalette;
  tiles: PlacedTile[];
  /** In the world's pixels at `zoom`. */
  area: Bounds;
  zoom: number;
}

/** Marks closer together than this many pixels look like one. */
const SAME_SPOT = 1;

/** One painting of the features in an area, which knows what it put where. */
export class Scene {
  readonly area: Bounds;
  readonly zoom: number;
  readonly marks: readonly Mark[];
  readonly #setting: Setting;

  constructor(setting: Setting) {
    const { context, tiles, style, palette, area, zoom } = setting;
    this.area = area;
    this.zoom = zoom;
    this.#setting = setting;
    paintShapes(context, tiles, style);
    this.marks = layOutMarks(rulerOf(context, style, palette), tiles, style, zoom);
    paintMarks(context, this.marks, style, palette);
  }

  hitTest(position: LatLng, reach: number): FeatureHit | undefined {
    const { map, context, tiles, style } = this.#setting;
    const spot = map.project(position, this.zoom).subtract(this.area.getTopLeft());
    const mark = markAt(this.marks, spot.x, spot.y, reach, (one) => this.#isRound(one));
    if (mark) return { ...this.#hitOf(mark), count: this.#rowsUnder(mark) };
    const feature = shapeAt(context, tiles, style, spot, reach);
    return feature && { position, feature, rowId: feature.id };
  }

  hitsInView(): FeatureHit[] {
    const { map, context, tiles } = this.#setting;
    const view = map.getBounds();
    const shapes = new Map<number, FeatureHit>();
    for (const { left, top, stretch, shapes: inTile } of tiles) {
      for (const feature of inTile) {
        if (shapes.has(feature.id)) continue;
        const [x, y] = spotOn(context, feature);
        const position = this.#positionOf(left + x * stretch, top + y * stretch);
        if (view.contains(position)) {
          shapes.set(feature.id, { position, feature, rowId: feature.id });
        }
      }
    }
    const marks = this.marks
      .filter(({ outcome }) => outcome.state !== "omitted")
      .map((mark) => this.#hitOf(mark))
      .filter(({ position }) => view.contains(position));
    return [...marks, ...shapes.values()];
  }

  #isRound({ look, feature }: Mark): boolean {
    return feature.isTiny === true || !(this.#setting.style.marker ?? look.text);
  }

  #positionOf(x: number, y: number): LatLng {
    return this.#setting.map.unproject(this.area.getTopLeft().add(point(x, y)), this.zoom);
  }

  #hitOf(mark: Mark): FeatureHit {
    const { feature, look, x, y, outcome } = mark;
    return {
      feature,
      rowId: feature.id,
      count: feature.count,
      position: this.#positionOf(x + outcome.shiftX, y + outcome.shiftY),
      radius: this.#isRound(mark) ? look.size / 2 : undefined,
    };
  }

  /** Its own rows, and those of the marks that it hides. */
  #rowsUnder(top: Mark): number {
    const isShifted = ({ outcome }: Mark) => outcome.shiftX !== 0 || outcome.shiftY !== 0;
    if (isShifted(top)) return top.feature.count;
    let count = 0;
    for (const mark of this.marks) {
      const isNear = Math.abs(mark.x - top.x) < SAME_SPOT && Math.abs(mark.y - top.y) < SAME_SPOT;
      const isOther = mark.feature.id !== top.feature.id;
      if (isNear && isOther && !isShifted(mark)) count += mark.feature.count;
    }
    return top.feature.count + count;
  }
}
