import type { Bounds } from "leaflet";
import type { FeatureTile, PlacedTile, TileLoader } from "#shared/maps/features/feature-tile.ts";
import { tileKey, tilesUnder, type TileAddress, type TilePlace } from "#shared/maps/tile-grid.ts";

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
  #places: (TilePlace & { slot: Slot })[] = [];

  constructor(load: TileLoader, onsettled: () => void) {
    this.#load = load;
    this.#onsettled = onsettled;
  }

  /** Fetches what the area lacks, and drops what lies outside it. */
  cover(area: Bounds, zoom: number): void {
    const [from, size] = [area.getTopLeft(), area.getSize()];
    const under = tilesUnder({ left: from.x, top: from.y, width: size.x, height: size.y }, zoom);
    const slots = new Map<string, Slot>();
    this.#places = under.map(({ address, ...place }) => {
      const key = tileKey(address);
      const slot = slots.get(key) ?? this.#slots.get(key) ?? this.#request(address);
      slots.set(key, slot);
      return { slot, ...place };
    });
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

  #request(address: TileAddress): Slot {
    const slot: Slot = { request: new AbortController() };
    const { signal } = slot.request;
    void this.#load(address, signal)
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
