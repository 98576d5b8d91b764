import { point, type Coords, type LatLng, type Point } from "leaflet";
import type { DensityLayer } from "#shared/api/views/map-fields.ts";
import { DENSITY_PIXELS, unpackCounts } from "#shared/geometry/density-tile.ts";
import { DEFAULT_POINT_SIZE, heatPixels, heatScale, spreadHeat } from "#shared/maps/fields/heat.ts";
import { TILE_SIZE, wrapColumn } from "#shared/maps/tile-grid.ts";
import type { ColorScale } from "#shared/scales/color.ts";
import type { TileAddress } from "#client/client.ts";
import { fetchDensityTile } from "#client/maps.ts";
import { CanvasLayer } from "../canvas-layer.ts";
import type { LayerContext } from "../layer.ts";

interface DensityTile {
  counts: Uint32Array;
  /** Worked out again once more of its neighbours have arrived. */
  spread?: { heat: Uint32Array; hottest: number; neighbourCount: number };
}

/** The keyboard stops once in each of this many parts across the view, and as many down. */
const VIEW_PARTS = 5;

/** Every row as a dot, coloured by how many dots overlap there. */
export class DensityTiles extends CanvasLayer<DensityTile> {
  readonly #layer: DensityLayer;
  readonly #context: LayerContext;
  readonly #scratch = new OffscreenCanvas(DENSITY_PIXELS, DENSITY_PIXELS);
  #scale: ColorScale;

  constructor(layer: DensityLayer, context: LayerContext, onscale: (scale: ColorScale) => void) {
    super({ palette: context.palette, pane: context.pane, keepBuffer: 0 });
    this.#layer = layer;
    this.#context = context;
    this.#scale = this.#scaleUpTo(0);
    this.on("load", () => {
      const inView = [...this.tiles.values()].filter(({ coords }) => coords.z === this.#zoom);
      const peaks = inView.map(({ content, coords }) =>
        content ? this.#spread(content, coords).hottest : 0,
      );
      this.#scale = this.#scaleUpTo(Math.max(0, ...peaks));
      this.setPalette(this.palette);
      onscale(this.#scale);
    });
  }

  /** The nearest pixel that holds a row, in the position's copy of the world. */
  nearestPixel(position: LatLng, reach: number): Point | undefined {
    const pointer = this.#context.map.project(position, this.#zoom).floor();
    const radius = Math.ceil(reach + this.#pointSize / 2);
    let nearest: { pixel: Point; distance: number } | undefined;
    for (let down = -radius; down <= radius; down++) {
      for (let across = -radius; across <= radius; across++) {
        const distance = Math.hypot(across, down);
        if (distance > (nearest?.distance ?? radius)) continue;
        const pixel = pointer.add([across, down]);
        if (this.#countAt(pixel) > 0) nearest = { pixel, distance };
      }
    }
    return nearest?.pixel;
  }

  /** The fullest pixel in each of the parts of the view that have rows. */
  fullestPixels(): Point[] {
    const { map } = this.#context;
    const world = TILE_SIZE * 2 ** this.#zoom;
    const view = map.getSize().multiplyBy(2 ** (this.#zoom - map.getZoom()));
    const size = point(Math.min(view.x, world), view.y);
    const from = map.project(map.getCenter(), this.#zoom).subtract(size.divideBy(2)).round();
    const fullest = new Map<number, { pixel: Point; count: number }>();
    const partOf = (offset: number, length: number) => Math.floor((offset / length) * VIEW_PARTS);
    for (const { coords, content } of this.tiles.values()) {
      if (!content || coords.z !== this.#zoom) continue;
      const corner = coords.multiplyBy(TILE_SIZE).subtract(from);
      content.counts.forEach((count, index) => {
        const across = (((corner.x + (index % DENSITY_PIXELS)) % world) + world) % world;
        const down = corner.y + Math.floor(index / DENSITY_PIXELS);
        if (count === 0 || across >= size.x || down < 0 || down >= size.y) return;
        const part = partOf(down, size.y) * VIEW_PARTS + partOf(across, size.x);
        if (count <= (fullest.get(part)?.count ?? 0)) return;
        fullest.set(part, { pixel: from.add([across, down]), count });
      });
    }
    return Array.from(fullest.values(), ({ pixel }) => pixel);
  }

  protected async load(coords: Coords, signal: AbortSignal): Promise<DensityTile> {
    const { api, address, query } = this.#context;
    const either = AbortSignal.any([signal, this.#context.signal]);
    return { counts: unpackCounts(await fetchDensityTile(api, address, coords, query, either)) };
  }

  protected paint(
    context: CanvasRenderingContext2D,
    tile: DensityTile,
    coords: Coords,
    side: number,
  ): void {
    const { heat, hottest } = this.#spread(tile, coords);
    if (hottest === 0) return;
    const image = new ImageData(heatPixels(heat, this.#scale.lookupTable!()), DENSITY_PIXELS);
    this.#scratch.getContext("2d")!.putImageData(image, 0, 0);
    context.imageSmoothingEnabled = side !== TILE_SIZE;
    context.drawImage(this.#scratch, 0, 0, side, side);
  }

  get #zoom(): number {
    return Math.round(this.#context.map.getZoom());
  }

  get #pointSize(): number {
    return this.#layer.pointSize ?? DEFAULT_POINT_SIZE;
  }

  #scaleUpTo(hottest: number): ColorScale {
    return heatScale(this.#layer, hottest, this.palette.scheme);
  }

  #countAt({ x, y }: Point): number {
    const [column, row] = [Math.floor(x / TILE_SIZE), Math.floor(y / TILE_SIZE)];
    const counts = this.#countsOf({ z: this.#zoom, x: column, y: row });
    return counts?.[(y - row * TILE_SIZE) * DENSITY_PIXELS + x - column * TILE_SIZE] ?? 0;
  }

  #countsOf({ z, x, y }: TileAddress): Uint32Array | undefined {
    const column = wrapColumn(x, z);
    for (const { coords, content } of this.tiles.values()) {
      if (content && coords.z === z && coords.x === column && coords.y === y) return content.counts;
    }
    return undefined;
  }

  #spread(tile: DensityTile, { z, x, y }: TileAddress) {
    const neighbours = (across: number, down: number) =>
      this.#countsOf({ z, x: x + across, y: y + down });
    const steps = [-1, 0, 1];
    const neighbourCount = steps.flatMap((down) =>
      steps.filter((across) => neighbours(across, down)),
    ).length;
    if (tile.spread && tile.spread.neighbourCount >= neighbourCount) return tile.spread;
    const heat = spreadHeat(neighbours, this.#pointSize);
    let hottest = 0;
    for (const count of heat) hottest = Math.max(hottest, count);
    return (tile.spread = { heat, hottest, neighbourCount });
  }
}
