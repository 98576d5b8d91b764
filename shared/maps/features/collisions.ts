import type { CollisionMode } from "../choices.ts";
import type { Box } from "../tile-grid.ts";

export interface Outcome {
  state: "shown" | "faded" | "omitted";
  shiftX: number;
  shiftY: number;
}

export const IN_PLACE: Outcome = { state: "shown", shiftX: 0, shiftY: 0 };

const CELL = 32;
/** Pixels left between a shifted box and the place that it leaves. */
const GAP = 2;
/** In steps of about the size of the box, nearest first. */
const SHIFTS = [1, 2].flatMap((steps) =>
  [
    [0, -1],
    [0, 1],
    [1, 0],
    [-1, 0],
    [1, -1],
    [-1, -1],
    [1, 1],
    [-1, 1],
  ].map(([across, down]) => [across! * steps, down! * steps] as const),
);

const overlap = (a: Box, b: Box) =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

function cellsUnder({ left, top, width, height }: Box): number[] {
  const cells = [];
  for (let row = Math.floor(top / CELL); row * CELL <= top + height; row++) {
    for (let column = Math.floor(left / CELL); column * CELL <= left + width; column++) {
      cells.push(row * 4_096 + column);
    }
  }
  return cells;
}

class TakenSpace {
  readonly #cells = new Map<number, Box[]>();

  /** Takes the box's room, unless some of it is taken. */
  claim(box: Box): boolean {
    const cells = cellsUnder(box);
    const isTaken = (cell: number) => this.#cells.get(cell)?.some((other) => overlap(box, other));
    if (cells.some(isTaken)) return false;
    for (const cell of cells) this.#cells.set(cell, [...(this.#cells.get(cell) ?? []), box]);
    return true;
  }
}

function shift({ left, top, width, height }: Box, space: TakenSpace): Outcome | undefined {
  // A step the length of a long text would carry its symbol into another country.
  const stride = Math.min(width, 2 * height);
  for (const [across, down] of SHIFTS) {
    const shiftX = across * (stride + GAP);
    const shiftY = down * (height + GAP);
    if (space.claim({ left: left + shiftX, top: top + shiftY, width, height })) {
      return { state: "shown", shiftX, shiftY };
    }
  }
  return undefined;
}

/** What becomes of each box. The earlier of two that overlap keeps its place. */
export function resolveCollisions(boxes: readonly Box[], mode: CollisionMode): Outcome[] {
  if (mode === "none") return boxes.map(() => IN_PLACE);

  const space = new TakenSpace();
  const lost: Outcome = { ...IN_PLACE, state: mode.startsWith("fade") ? "faded" : "omitted" };
  // All that fit are placed before any is shifted, so that none loses its own place to a guest.
  const fits = boxes.map((box) => space.claim(box));
  return boxes.map((box, index) => {
    if (fits[index]) return IN_PLACE;
    return (mode.endsWith("shift") ? shift(box, space) : undefined) ?? lost;
  });
}
