import type { PenSpec } from "#shared/api/reports/values.ts";
import { linePath } from "../paths.ts";
import { type Piece, greatest, marksOf, sum } from "./block.ts";
import { hairline, penOf } from "./paint.ts";

/** Columns side by side. */
export interface Tracks {
  shares: readonly number[];
  gap: number;
  pen: PenSpec | undefined;
}

export interface Track {
  x: number;
  width: number;
}

export function tracksIn({ shares, gap }: Tracks, width: number): Track[] {
  const gaps = shares.length - 1;
  const between = gaps > 0 ? Math.min(gap, width / 2 / gaps) : 0;
  const unit = (width - between * gaps) / sum(shares);
  let x = 0;
  return shares.map((share) => {
    const track = { x, width: share * unit };
    x += track.width + between;
    return track;
  });
}

/** The whole width at which no track is narrower than its content asks. */
export function widthFor({ shares, gap }: Tracks, asked: readonly number[]): number {
  const unit = greatest([...asked.entries()], ([at, width]) => width / shares[at]!);
  return unit === 0 ? 0 : unit * sum(shares) + gap * (shares.length - 1);
}

/** Pieces side by side, one to a track. */
export function sideBySide(
  pieces: readonly (Piece | undefined)[],
  tracks: readonly Track[],
  pen: PenSpec | undefined,
): Piece {
  const height = greatest(pieces, (piece) => piece?.height ?? 0);
  return {
    height,
    marks: marksOf(pieces),
    endsPage: pieces.some((piece) => piece?.endsPage),
    draw(canvas, x, y) {
      for (const [at, piece] of pieces.entries()) {
        const track = tracks[at]!;
        piece?.draw(canvas, x + track.x, y, height);
        const before = tracks[at - 1];
        if (!pen || !before) continue;
        const middle = x + (before.x + before.width + track.x) / 2;
        const path = linePath(middle, y, middle, y + height);
        canvas.operations.push({ kind: "path", path, pen: penOf(pen, hairline) });
      }
    },
  };
}
