import { extentOf } from "#shared/charts/axes.ts";
import type { Box, Drawing, Pick, Point, Target, Zoom } from "#shared/charts/picture.ts";
import { clamp } from "#shared/values/clamp.ts";
import { zoomedIn } from "./zooming.ts";

export interface CursorActions {
  /** Absent where nothing follows the chart's selection. A drag then zooms. */
  onpick?: (pick: Pick | undefined) => void;
  onzoom: (zoom: Zoom | "out" | "reset") => void;
}

/** A press that moves less than this is a click. */
const DRAG_PIXELS = 5;
const PAGE_STEP = 10;

/** Where the reader is in a drawing, by pointer or by keys, and the range that they are marking. */
export class Cursor {
  #index = $state(-1);
  brush = $state.raw<Partial<Box>>();
  /** Only moves by key are read aloud. */
  isByKey = $state(false);

  readonly #drawing: () => Drawing;
  readonly #actions: () => CursorActions;
  #pressedAt?: Point;
  /** The target at which a range by keys began. */
  #anchor?: Target;

  constructor(drawing: () => Drawing, actions: () => CursorActions) {
    this.#drawing = drawing;
    this.#actions = actions;
  }

  get target(): Target | undefined {
    return this.#drawing().targets[this.#index];
  }

  leave(): void {
    this.#index = -1;
    this.#dropRange();
  }

  press(point: Point): void {
    this.#dropRange();
    this.move(point);
    this.#pressedAt = point;
  }

  move(point: Point): void {
    const drawing = this.#drawing();
    this.isByKey = false;
    this.#index = drawing.targetAt(point);
    const start = this.#pressedAt;
    if (!start) return;

    const moved = drawing.directions.filter(
      (direction) => Math.abs(point[direction] - start[direction]) >= DRAG_PIXELS,
    );
    if (moved.length === 0 && !this.brush) return;
    // A drag along one axis of a scatter marks a band, and leaves the other axis open.
    this.brush = Object.fromEntries(
      (moved.length > 0 ? moved : drawing.directions).map((direction) => [
        direction,
        extentOf([start, point].map((end) => clamp(end[direction], ...drawing.area[direction]))),
      ]),
    );
  }

  release(prefersZoom: boolean): void {
    if (this.#pressedAt) this.#choose(prefersZoom, this.target?.seriesAt?.(this.#pressedAt));
  }

  /** Whether the key was one of the chart's. */
  key({ key, shiftKey }: KeyboardEvent): boolean {
    const { onpick, onzoom } = this.#actions();
    const next = this.#indexAfter(key);
    if (next !== undefined) this.#goTo(next, shiftKey);
    else if (key === "Enter" || key === " ") this.#choose(false);
    else if (/^[1-9]$/.test(key) && this.target) this.#choose(false, Number(key) - 1);
    else if (key === "+" || key === "=") this.#zoomIn();
    else if (key === "-" || key === "0") onzoom(key === "-" ? "out" : "reset");
    else if (key !== "Escape") return false;
    else if (this.brush) this.#dropRange();
    else if (onpick && this.#drawing().targets.some(({ isPicked }) => isPicked)) onpick(undefined);
    else if (this.target) this.leave();
    else return false;
    return true;
  }

  #indexAfter(key: string): number | undefined {
    const last = this.#drawing().targets.length - 1;
    const steps: Record<string, number | undefined> = {
      ArrowRight: 1,
      ArrowDown: 1,
      ArrowLeft: -1,
      ArrowUp: -1,
      PageDown: PAGE_STEP,
      PageUp: -PAGE_STEP,
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[key];
    return step === undefined ? undefined : clamp(this.#index + step, 0, last);
  }

  #goTo(index: number, extendsRange: boolean): void {
    const anchor = extendsRange ? (this.#anchor ?? this.target) : undefined;
    this.#anchor = anchor;
    this.#index = index;
    this.isByKey = true;
    const direction = this.#drawing().directions[0]!;
    const [from, to] = extentOf([anchor?.[direction] ?? 0, this.target![direction]]);
    this.brush = anchor && { [direction]: [from - 0.01, to + 0.01] };
  }

  #choose(prefersZoom: boolean, series?: number): void {
    const { onpick, onzoom } = this.#actions();
    const { brush } = this;
    this.#dropRange();
    if (!brush) {
      onpick?.(this.target?.pick(series));
      return;
    }

    const selected = this.#drawing().select(brush);
    if (!selected) return;
    if (onpick && !prefersZoom) {
      onpick(selected.pick);
      return;
    }
    this.leave();
    onzoom(selected.zoom);
  }

  #zoomIn(): void {
    if (this.brush) {
      this.#choose(true);
      return;
    }
    const zoom = zoomedIn(this.#drawing(), this.target);
    this.leave();
    if (zoom) this.#actions().onzoom(zoom);
  }

  #dropRange(): void {
    this.brush = this.#pressedAt = this.#anchor = undefined;
  }
}
