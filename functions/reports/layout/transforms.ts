import type { GroupOperation, Matrix, Operation } from "../drawing.ts";
import { multiply, radians, rotation, scaling, translation } from "../paths.ts";
import { type Block, type Canvas, fits, type Piece } from "./block.ts";
import type { Size } from "./document.ts";
import { scaledWarning } from "./marks.ts";

export function drawGrouped(
  piece: Pick<Piece, "draw">,
  canvas: Canvas,
  group: Pick<GroupOperation, "transform" | "opacity">,
): void {
  const operations: Operation[] = [];
  canvas.operations.push({ kind: "group", operations, ...group });
  piece.draw({ operations, page: canvas.page }, 0, 0);
}

export const scaledAt = (x: number, y: number, scale: number): Matrix =>
  multiply(translation(x, y), scaling(scale));

export function scaled(piece: Piece, scale: number): Piece {
  if (scale === 1) return piece;
  return {
    ...piece,
    height: piece.height * scale,
    width: piece.width === undefined ? undefined : piece.width * scale,
    draw(canvas, x, y) {
      drawGrouped(piece, canvas, { transform: scaledAt(x, y, scale) });
    },
  };
}

/** The last resort for a piece that is too tall and cannot be split. */
export function shrunkTo(piece: Piece, height: number): Piece {
  if (fits(piece.height, height)) return piece;
  const marks = [...(piece.marks ?? []), scaledWarning];
  return { ...scaled(piece, Math.max(height, 1) / piece.height), marks };
}

/** Turns something about its middle, and puts that middle at `x`, `y`. */
export function turnedAt(x: number, y: number, size: Size, angle: number): Matrix {
  return multiply(rotation(angle, x, y), translation(x - size.width / 2, y - size.height / 2));
}

/** The upright box around something turned. */
export function turnedSize({ width, height }: Size, angle: number): Size {
  const cos = Math.abs(Math.cos(radians(angle)));
  const sin = Math.abs(Math.sin(radians(angle)));
  return { width: width * cos + height * sin, height: width * sin + height * cos };
}

/** Lays a block out in a larger space, and scales the result down into the real one. */
export function reduced(block: Block, scale: number): Block {
  if (scale === 1) return block;
  return {
    ...block,
    place(space) {
      const [width, height] = [space.width / scale, space.height / scale];
      const piece = block.place({ ...space, width, height, fullHeight: space.fullHeight / scale });
      return piece && { ...scaled(piece, scale), rest: piece.rest && reduced(piece.rest, scale) };
    },
  };
}
