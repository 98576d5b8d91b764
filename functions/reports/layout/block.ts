import type { Operation } from "../drawing.ts";
import type { Size } from "./document.ts";
import type { Mark } from "./marks.ts";

/** Forgives the rounding of sums of lengths. */
export const TOLERANCE = 0.01;

/** What is on offer to a block. */
export interface Space extends Size {
  /** No later page would offer more, so the block must place something, even if it is too tall. */
  fresh: boolean;
  /** Nothing is on the page yet. */
  blank: boolean;
  /** The height that a new page would offer. */
  fullHeight: number;
  /** Nothing of the same stack lies above. */
  startsStack?: boolean | undefined;
  paper: Size;
  /** The height that the element's own `height` leaves for its content. */
  wanted?: number | undefined;
}

export interface Canvas {
  operations: Operation[];
  /** The page's own operations, which no turn or scaling applies to. */
  page: Operation[];
}

/** As much of a block as went into one space. */
export interface Piece {
  height: number;
  /** Given by what does not fill the width on offer, such as a picture. */
  width?: number | undefined;
  marks?: readonly Mark[] | undefined;
  /** What is left for the next space. */
  rest?: Block | undefined;
  endsPage?: boolean | undefined;
  /**
   * Called only when the page is written, so that neither a trial nor a finished page holds
   * operations. A box grows to `stretch`, the height of its neighbours.
   */
  draw(canvas: Canvas, x: number, y: number, stretch?: number): void;
}

export interface Widths {
  /** Narrower than this, words are broken. */
  least: number;
  /** With nothing wrapped. */
  most: number;
}

/**
 * Something to lay out. A block never changes, so it can be tried in any number of spaces.
 * Layout ends because in a fresh space every block places something, and leaves less.
 */
export interface Block {
  /** Undefined if the block would rather start in the next space. */
  place(space: Space): Piece | undefined;
  widths(): Widths;
  /** The width below which a landscape page would serve it better. */
  needs?: (() => number) | undefined;
  spaceBefore?: number | undefined;
  spaceAfter?: number | undefined;
  keepWithNext?: boolean | undefined;
}

export const fits = (length: number, room: number): boolean => length <= room + TOLERANCE;

export const noWidths = (): Widths => ({ least: 0, most: 0 });

export const emptyPiece: Piece = { height: 0, draw: () => undefined };

export const needsOf = (block: Block): number => block.needs?.() ?? 0;

/** All of a block, however tall it comes out. */
export function placeWhole(
  block: Block,
  width: number,
  space: Pick<Space, "fullHeight" | "paper">,
): Piece {
  const { fullHeight, paper } = space;
  return block.place({ width, height: Infinity, fresh: true, blank: true, fullHeight, paper })!;
}

/** The space that is left when `height` is spent on something that goes with every piece. */
export function without(space: Space, height: number, width = 0): Space {
  return {
    ...space,
    width: space.width - width,
    height: space.height - height,
    fullHeight: Math.max(1, space.fullHeight - height),
  };
}

export function marksOf(pieces: readonly (Piece | undefined)[]): Mark[] {
  return pieces.flatMap((piece) => piece?.marks ?? []);
}

export const isWhole = (piece: Piece | undefined, space: Size): boolean =>
  piece !== undefined && !piece.rest && fits(piece.height, space.height);

/** Without spreading, which overflows the stack on long lists. */
export function greatest<Item>(items: readonly Item[], of: (item: Item) => number): number {
  return items.reduce((most, item) => Math.max(most, of(item)), 0);
}

export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}
