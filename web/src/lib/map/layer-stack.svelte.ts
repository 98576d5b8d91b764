import type { LatLng, Map as LeafletMap } from "leaflet";
import type { MapPalette } from "#shared/maps/palette.ts";
import type { Drawing, Hit, LayerStatus, Stage } from "./layer.ts";

export type LayerId = string | number;

export const BASE_MAP: LayerId = -1;

/** Whatever has a place in the stack: the base map, a layer, or the marks of what is picked. */
export interface Stacked {
  id: LayerId;
  /** It is drawn afresh when this changes. */
  key: string;
  opacity?: number;
  draw(stage: Stage): Drawing | Promise<Drawing>;
}

export type LayerHit = Hit & { layer: LayerId };

const STARTING: LayerStatus = { busy: true, notices: [] };
/** Between Leaflet's own panes of tiles and of overlays. */
const LOWEST_Z = 201;

let paneCount = 0;

/** One drawing, in a pane of its own. */
class Run {
  readonly pane: HTMLElement;
  drawing?: Drawing;
  readonly #map: LeafletMap;
  readonly #name = `drawing${++paneCount}`;
  readonly #request = new AbortController();

  constructor(map: LeafletMap) {
    this.#map = map;
    this.pane = map.createPane(this.#name);
  }

  async start(stacked: Stacked, palette: MapPalette, onstatus: (status: LayerStatus) => void) {
    const { signal } = this.#request;
    let status = STARTING;
    const report = (change: Partial<LayerStatus>) => {
      status = { ...status, ...change };
      if (!signal.aborted) onstatus(status);
    };
    try {
      const drawing = await stacked.draw({
        map: this.#map,
        pane: this.#name,
        palette,
        signal,
        report,
      });
      if (signal.aborted) drawing.remove();
      else this.drawing = drawing;
    } catch (failure) {
      report({ busy: false, failure });
    }
  }

  /** It asks for nothing more, and what it has drawn stays. */
  halt(): void {
    this.#request.abort();
  }

  remove(): void {
    this.halt();
    this.drawing?.remove();
    this.pane.remove();
    Reflect.deleteProperty(this.#map.getPanes(), this.#name);
  }
}

/** A place in the stack. It shows its last finished drawing until the next is ready. */
class Slot {
  status = $state.raw(STARTING);
  key?: string;
  shown?: Run;
  #next?: Run;

  redraw(map: LeafletMap, stacked: Stacked, palette: MapPalette): void {
    const run = new Run(map);
    run.pane.dataset.layer = String(stacked.id);
    this.#next?.remove();
    this.shown?.halt();
    if (this.shown) {
      run.pane.style.visibility = "hidden";
      this.#next = run;
    } else {
      this.shown = run;
    }
    this.status = { ...this.status, busy: true, failure: undefined };

    void run.start(stacked, palette, (status) => {
      if (run === this.#next && !status.busy) this.#swap(run);
      if (run === this.shown) this.status = status;
    });
  }

  arrange(place: number, opacity = 1): void {
    for (const run of [this.shown, this.#next]) {
      if (run) Object.assign(run.pane.style, { zIndex: LOWEST_Z + place, opacity });
    }
  }

  remove(): void {
    this.shown?.remove();
    this.#next?.remove();
  }

  #swap(run: Run): void {
    this.shown?.remove();
    this.shown = run;
    this.#next = undefined;
    run.pane.style.visibility = "";
  }
}

/** Keeps a Leaflet map's drawings in step with a list. */
export class LayerStack {
  #slots = $state.raw<{ id: LayerId; slot: Slot }[]>([]);

  get isBusy(): boolean {
    return this.#slots.length === 0 || this.#slots.some(({ slot }) => slot.status.busy);
  }

  statusOf(id: LayerId): LayerStatus {
    return this.#slotOf(id)?.status ?? STARTING;
  }

  /** From the bottom to the top. */
  show(map: LeafletMap, list: readonly Stacked[], palette: MapPalette): void {
    const slots = list.map((stacked, place) => {
      const slot = this.#slotOf(stacked.id) ?? new Slot();
      const key = palette.scheme + stacked.key;
      if (slot.key !== key) slot.redraw(map, stacked, palette);
      slot.key = key;
      slot.arrange(place, stacked.opacity);
      return { id: stacked.id, slot };
    });
    for (const { id, slot } of this.#slots) if (!list.some((one) => one.id === id)) slot.remove();
    this.#slots = slots;
  }

  /** The next `show` draws afresh whatever has failed. */
  forgetFailures(): void {
    for (const { slot } of this.#slots) if (slot.status.failure) slot.key = undefined;
  }

  /** The hit in the topmost layer that has one. */
  async hitTest(
    position: LatLng,
    reach: number,
    signal: AbortSignal,
  ): Promise<LayerHit | undefined> {
    for (const { id, slot } of this.#slots.toReversed()) {
      const hit = await slot.shown?.drawing?.hitTest(position, reach, signal);
      if (hit) return { ...hit, layer: id };
    }
    return undefined;
  }

  async hitsInView(signal: AbortSignal): Promise<LayerHit[]> {
    const byLayer = this.#slots.map(async ({ id, slot }) => {
      const hits = (await slot.shown?.drawing?.hitsInView?.(signal)) ?? [];
      return hits.map((hit) => ({ ...hit, layer: id }));
    });
    return (await Promise.all(byLayer)).flat();
  }

  clear(): void {
    for (const { slot } of this.#slots) slot.remove();
    this.#slots = [];
  }

  #slotOf(id: LayerId): Slot | undefined {
    return this.#slots.find((one) => one.id === id)?.slot;
  }
}
