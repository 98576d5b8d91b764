import {
  bounds,
  DomUtil,
  type Bounds,
  type LatLng,
  type LeafletEventHandlerFnMap,
  type Point,
} from "leaflet";
import type { TileLoader } from "#shared/maps/features/feature-tile.ts";
import { ZOOM_STEP } from "#shared/maps/viewport.ts";
import { Problem } from "#shared/problem.ts";
import { worldWidth } from "#shared/maps/fitting.ts";
import type { Drawing, Stage } from "../layer.ts";
import type { MarkedStyle } from "./markers.svelte.ts";
import { Scene, type FeatureHit } from "./scene.ts";
import { TileSet } from "./tile-set.ts";

/** Pixels painted beyond the view, beside the room that the largest symbol needs. */
const MARGIN = 24;
/** While tiles come in or the map is dragged, painting takes at most one part in this of the time. */
const PAINT_SHARE = 6;
const SHORTEST_PAUSE_MS = 200;
/** A first picture of some tiles would hold up the rest, so it is only for a slow connection. */
const FIRST_PAUSE_MS = 600;

/**
 * Paints tiles of features on one canvas the size of the view. A canvas for each tile would cut
 * symbols at its edges, and could not tell that they collide there.
 */
export class FeatureCanvas implements Drawing {
  readonly #stage: Stage;
  readonly #style: MarkedStyle;
  readonly #tiles: TileSet;
  readonly #onpainted?: (scene: Scene) => void;
  readonly #canvas = DomUtil.create("canvas", "leaflet-zoom-animated");
  #wanted!: { area: Bounds; zoom: number };
  #scene?: Scene;
  #pause = FIRST_PAUSE_MS;
  #timer?: ReturnType<typeof setTimeout>;

  readonly #events: LeafletEventHandlerFnMap = {
    moveend: () => this.#refresh(),
    drag: () => this.#refreshSoon(),
    zoom: () => this.#place(),
    viewreset: () => this.#place(),
    zoomanim: ({ center, zoom }) => this.#place(zoom, this.#originAt(center, zoom)),
  };

  constructor(
    stage: Stage,
    load: TileLoader,
    style: MarkedStyle,
    onpainted?: (scene: Scene) => void,
  ) {
    this.#stage = stage;
    this.#style = style;
    this.#onpainted = onpainted;
    this.#tiles = new TileSet(load, () =>
      this.#tiles.isSettled ? this.#paint() : this.#refreshSoon(),
    );
    stage.signal.throwIfAborted();
    stage.signal.addEventListener("abort", () => this.#halt());
    stage.map.getPane(stage.pane)!.append(this.#canvas);
    stage.map.on(this.#events);
    this.#refresh();
  }

  hitTest(position: LatLng, reach: number): FeatureHit | undefined {
    return this.#currentScene?.hitTest(position, reach);
  }

  hitsInView(): FeatureHit[] {
    return this.#currentScene?.hitsInView() ?? [];
  }

  remove(): void {
    this.#halt();
    this.#stage.map.off(this.#events);
    this.#canvas.remove();
  }

  get #currentScene(): Scene | undefined {
    return this.#scene?.zoom === this.#stage.map.getZoom() ? this.#scene : undefined;
  }

  #halt(): void {
    clearTimeout(this.#timer);
    this.#tiles.abort();
  }

  #refreshSoon(): void {
    this.#timer ??= setTimeout(() => this.#refresh({ evenInPart: true }), this.#pause);
  }

  #refresh({ evenInPart = false } = {}): void {
    const { map, report, signal } = this.#stage;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (signal.aborted) return;

    const zoom = map.getZoom();
    // In mid-flight there are no tiles to ask for, and the end of the move brings another call.
    if (!Number.isInteger(zoom / ZOOM_STEP)) return;
    const view = map.getPixelBounds();
    const margin = Math.ceil(MARGIN + this.#style.largest / 2);
    // No more than one world is shown.
    const hidden = Math.max(Math.floor((view.getSize().x - worldWidth(zoom)) / 2), 0);
    const area = bounds(
      view
        .getTopLeft()
        .round()
        .subtract([margin - hidden, margin]),
      view
        .getBottomRight()
        .round()
        .add([margin - hidden, margin]),
    );
    this.#wanted = { area, zoom };
    this.#tiles.cover(area, zoom);

    if (!this.#tiles.isSettled) report({ busy: true });
    // The picture from the last zoom, scaled, says more than a few tiles of the new one.
    const isSameZoom = (this.#scene?.zoom ?? zoom) === zoom;
    if (this.#tiles.isSettled || (evenInPart && isSameZoom)) this.#paint();
  }

  #paint(): void {
    const { map, palette, report } = this.#stage;
    const started = performance.now();
    const { isSettled, loaded: tiles } = this.#tiles;
    let { failure } = this.#tiles;
    if (isSettled) {
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }

    try {
      const context = this.#clear(this.#wanted.area.getSize());
      this.#scene = new Scene({
        map,
        context,
        style: this.#style,
        palette,
        tiles,
        ...this.#wanted,
      });
      this.#place();
      this.#onpainted?.(this.#scene);
    } catch (error) {
      // Only a page's own marker or colour function can throw here.
      this.#scene = undefined;
      failure = new Problem(500, "drawing-failed", `It could not be drawn. ${String(error)}`);
    }
    this.#pause = Math.max(SHORTEST_PAUSE_MS, (performance.now() - started) * PAINT_SHARE);
    report({ busy: !isSettled, failure });
  }

  #clear({ x: width, y: height }: Point): CanvasRenderingContext2D {
    const canvas = this.#canvas;
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    canvas.style.width = `${canvas.width / devicePixelRatio}px`;
    canvas.style.height = `${canvas.height / devicePixelRatio}px`;
    const context = canvas.getContext("2d")!;
    context.scale(devicePixelRatio, devicePixelRatio);
    return context;
  }

  /** What the map's pixel origin will be once a zoom has ended. */
  #originAt(center: LatLng, zoom: number): Point {
    const { map } = this.#stage;
    const corner = map.project(center, zoom).subtract(map.getSize().divideBy(2));
    return corner.add(map.layerPointToContainerPoint([0, 0])).round();
  }

  #place(zoom = this.#stage.map.getZoom(), origin = this.#stage.map.getPixelOrigin()): void {
    if (!this.#scene) return;
    const scale = 2 ** (zoom - this.#scene.zoom);
    const corner = this.#scene.area.getTopLeft().multiplyBy(scale).subtract(origin);
    DomUtil.setTransform(this.#canvas, corner, scale);
  }
}
