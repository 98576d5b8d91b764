import { type Block, type Canvas, type Piece, without } from "./block.ts";

/** Indents never take more of the width than this, however deep they nest. */
const MOST_INDENT = 0.6;

export interface Margin {
  width: number;
  /** Draws what stands beside a piece. `width` is what the margin got. */
  draw(
    canvas: Canvas,
    box: { x: number; y: number; width: number },
    piece: Piece,
    isFirst: boolean,
  ): void;
}

/** A block with something at its left, such as a list's marker. */
export function indented(block: Block, margin: Margin, isFirst = true): Block {
  return {
    ...block,
    widths() {
      const { least, most } = block.widths();
      return { least: least + margin.width, most: most + margin.width };
    },
    place(space) {
      const width = Math.min(margin.width, space.width * MOST_INDENT);
      const piece = block.place(without(space, 0, width));
      if (!piece) return undefined;
      return {
        ...piece,
        rest: piece.rest && indented(piece.rest, margin, false),
        draw(canvas, x, y) {
          margin.draw(canvas, { x, y, width }, piece, isFirst);
          piece.draw(canvas, x + width, y);
        },
      };
    },
  };
}
