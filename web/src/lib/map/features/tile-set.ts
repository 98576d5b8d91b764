import type { Bounds } from "leaflet";
import { TILE_SIZE } from "../canvas-layer.ts";
import type { FeatureTile, TileLoader } from "./feature-tile.ts";

/** A tile at one of its places, in pixels from the corner of the area asked for. */
export interface PlacedTile extends FeatureTile {
  left: number;
  top: number;
  /** Pixels of the screen to one of the tile's. It is 1 at a whole zoom. */
  stretch: number;
}

/** Half way between two zooms, the coarser tiles serve, as they are a quarter as many. */
export const tileZoomAt = (zoom: number): number => Math.abs(Math.ceil(zoom - 0.5));

export const stretchAt = (zoom: number): number => 2 ** (zoom - tileZoomAt(zoom));

interface Slot {
  request: AbortController;
  content?: FeatureTile;
  failure?: unknown;
}

/** The tiles under an area of the map. Copies of the world share theirs. */
export class TileSet {
  readonly #load: TileLoader;
  readonly #onsettled: () => void;
  #slots = new Map<string, Slot>();
  #places: { slot: Slot; left: number; top: number; stretch: number }[] = [];

  constructor(load: TileLoader, onsettled: () => void) {
    this.#load = load;
    this.#onsettled = onsettled;
  }

  /** Fetches what the area lacks, and drops what lies outside it. */
  cover(area: Bounds, zoom: number): void {
    const [z, stretch] = [tileZoomAt(zoom), stretchAt(zoom)];
    const side = TILE_SIZE * stretch;
    const [from, to] = [area.getTopLeft(), area.getBottomRight()];
    const across = 2 ** z;
    const slots = new Map<string, Slot>();
    this.#places = [];

    const firstRow = Math.max(Math.floor(from.y / side), 0);
    for (let y = firstRow; y < across && y * side < to.y; y++) {
      for (let column = Math.floor(from.x / side); column * side < to.x; column++) {
        const x = ((column % across) + across) % across;
        const key = `${z}/${x}/${y}`;
        const slot = slots.get(key) ?? this.#slots.get(key) ?? this.#request(z, x, y);
        slots.set(key, slot);
        this.#places.push({ slot, left: column * side - from.x, top: y * side - from.y, stretch });
      }
    }
    for (const [key, { request }] of this.#slots) if (!slots.has(key)) request.abort();
    this.#slots = slots;
  }

  get loaded(): PlacedTile[] {
    return this.#places.flatMap(({ slot, ...place }) =>
      slot.content ? { ...slot.content, ...place } : [],
    );
  }

  get isSettled(): boolean {
    return this.#places.every(({ slot }) => slot.content ?? slot.failure);
  }

  get failure(): unknown {
    return this.#places.find(({ slot }) => slot.failure)?.slot.failure;
  }

  abort(): void {
    for (const { request } of this.#slots.values()) request.abort();
  }

  #request(z: number, x: number, y: number): Slot {
    const slot: Slot = { request: new AbortController() };
    const { signal } = slot.request;
    void this.#load({ z, x, y }, signal)
      .then(
        (content) => (slot.content = content),
        (error: unknown) => (slot.failure = error),
      )
      .then(() => {
        if (!signal.aborted) this.#onsettled();
      });
    return slot;
  }
}
