import { toPoints } from "#shared/reports/lengths.ts";
import { type Block, needsOf, type Piece, type Space } from "../block.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { stackOf } from "../stack.ts";
import { sideBySide, type Tracks, tracksIn, widthFor } from "../tracks.ts";

export const COLUMN_GAP = 20;
const BALANCING_STEPS = 7;

function fill(content: Block, spec: Tracks, space: Space): Piece | undefined {
  const tracks = tracksIn(spec, space.width);
  const pieces: Piece[] = [];
  let rest: Block | undefined = content;
  for (const { width } of tracks) {
    const piece: Piece | undefined = rest.place({
      ...space,
      width,
      blank: space.blank && pieces.length === 0,
    });
    if (!piece) break;
    pieces.push(piece);
    rest = piece.rest;
    if (!rest || piece.endsPage) break;
  }
  return pieces.length === 0 ? undefined : { ...sideBySide(pieces, tracks, spec.pen), rest };
}

/** Looks for the least height that still holds everything. */
function balanced(content: Block, spec: Tracks, space: Space, filled: Piece): Piece {
  let best = filled;
  let tooLow = 0;
  for (let step = 0; step < BALANCING_STEPS; step++) {
    const height = (tooLow + best.height) / 2;
    const trial = fill(content, spec, { ...space, height, fresh: false });
    if (trial && !trial.rest) best = trial;
    else tooLow = height;
  }
  return best;
}

/** Content that flows down each column in turn. */
export function flowing(content: Block, spec: Tracks, balance: boolean): Block {
  const inEach = (width: number) =>
    widthFor(
      spec,
      spec.shares.map(() => width),
    );
  return {
    ...content,
    needs: () => inEach(needsOf(content)),
    widths() {
      const { least, most } = content.widths();
      return { least: inEach(least), most: inEach(most) };
    },
    place(space) {
      const piece = fill(content, spec, space);
      if (piece?.rest) return { ...piece, rest: flowing(piece.rest, spec, balance) };
      return piece && balance && spec.shares.length > 1
        ? balanced(content, spec, space, piece)
        : piece;
    },
  };
}

export const columns: ElementKind<ElementOf<"columns">> = {
  block: ({ content, widths = [1, 1], gap = COLUMN_GAP, pen, balance = true }, context) =>
    flowing(stackOf(content, context), { shares: widths, gap: toPoints(gap), pen }, balance),
};
