import type { Coords, LatLng } from "leaflet";
import type { TileAddress } from "../api/client.ts";
import { CanvasLayer, TILE_SIZE } from "./canvas-layer.ts";
import { DENSITY_STEPS, type MapPalette } from "./palette.ts";
import { decodePoints, type TilePoint } from "./point-tile.ts";

export interface Hit {
  id: number;
  count: number;
  position: LatLng;
}

interface RowLayerOptions {
  palette: MapPalette;
  rowCount: number;
  fetchTile: (tile: TileAddress, signal: AbortSignal) => Promise<ArrayBuffer>;
}

const SMALLEST_RADIUS = 2.2;
const LARGEST_RADIUS = 5;
/** Covers the 4-pixel cell in which the API merges rows, so that a dense area shows no lattice. */
const MERGED_RADIUS = 3;

/** Every row of a sheet as points, from the API's vector tiles. */
export class RowLayer extends CanvasLayer<TilePoint[]> {
  readonly #rowCount: number;
  readonly #fetchTile: RowLayerOptions["fetchTile"];

  constructor({ palette, rowCount, fetchTile }: RowLayerOptions) {
    super({ palette, className: "row-tiles", zIndex: 2, overhang: LARGEST_RADIUS + 1 });
    this.#rowCount = rowCount;
    this.#fetchTile = fetchTile;
  }

  /** The point nearest to a position, if one is within `reach` pixels. */
  hitTest(position: LatLng, reach: number): Hit | undefined {
    const zoom = Math.round(this._map.getZoom());
    const wrapped = position.wrap();
    const pointer = this._map.project(wrapped, zoom);

    let nearest: TilePoint | undefined;
    let offset = { x: reach, y: 0 };
    for (const { coords, content = [] } of this.tiles.values()) {
      const x = pointer.x - coords.x * TILE_SIZE;
      const y = pointer.y - coords.y * TILE_SIZE;
      const isNear = Math.min(x, y) > -reach && Math.max(x, y) < TILE_SIZE + reach;
      if (coords.z !== zoom || !isNear) continue;

      for (const point of content) {
        if ((point.x - x) ** 2 + (point.y - y) ** 2 > offset.x ** 2 + offset.y ** 2) continue;
        nearest = point;
        offset = { x: point.x - x, y: point.y - y };
      }
    }
    if (!nearest) return undefined;

    // Measured from the pointer, so that the hit is in the copy of the world that it is in.
    const pixel = this._map.project(position, zoom).add([offset.x, offset.y]);
    return { id: nearest.id, count: nearest.count, position: this._map.unproject(pixel, zoom) };
  }

  /** The most rows that any loaded point stands for. */
  get largestCount(): number {
    const counts = [...this.tiles.values()].map(({ content }) => content?.at(-1)?.count ?? 0);
    return Math.max(0, ...counts);
  }

  protected async load(coords: Coords, signal: AbortSignal): Promise<TilePoint[]> {
    return decodePoints(await this.#fetchTile(coords, signal), TILE_SIZE);
  }

  protected paint(context: CanvasRenderingContext2D, points: TilePoint[], { z }: Coords): void {
    const radius = this.#radius(z);
    context.strokeStyle = this.palette.pointOutline;
    context.lineWidth = 0.75;

    for (const { x, y, count } of points) {
      const step = DENSITY_STEPS.findLastIndex((fewest) => count >= fewest);
      context.fillStyle = this.palette.density[step] ?? this.palette.label;
      context.beginPath();
      context.arc(x, y, count > 1 ? Math.max(radius, MERGED_RADIUS) : radius, 0, 2 * Math.PI);
      context.fill();
      // Around the smallest points, outlines would hide the colours that show the density.
      if (radius > SMALLEST_RADIUS) context.stroke();
    }
  }

  /** Points shrink as a sheet grows, and grow again as the zoom draws them apart. */
  #radius(zoom: number): number {
    const radius = 6.5 - Math.log10(this.#rowCount + 1) + zoom * 0.2;
    return Math.min(Math.max(radius, SMALLEST_RADIUS), LARGEST_RADIUS);
  }
}
