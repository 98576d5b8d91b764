import { toPoints } from "#shared/reports/lengths.ts";
import { type Block, greatest, needsOf, once } from "../block.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { blocksOf } from "../stack.ts";
import { sideBySide, type Tracks, tracksIn, widthFor } from "../tracks.ts";

/** A cell is undefined once all of it has been placed. */
function rowBlock(cells: readonly (Block | undefined)[], spec: Tracks): Block {
  return {
    spaceBefore: greatest(cells, (cell) => cell?.spaceBefore ?? 0),
    spaceAfter: greatest(cells, (cell) => cell?.spaceAfter ?? 0),
    needs: () =>
      widthFor(
        spec,
        cells.map((cell) => (cell ? needsOf(cell) : 0)),
      ),
    widths: once(() => {
      const all = cells.map((cell) => cell?.widths());
      return {
        least: widthFor(
          spec,
          all.map((widths) => widths?.least ?? 0),
        ),
        most: widthFor(
          spec,
          all.map((widths) => widths?.most ?? 0),
        ),
      };
    }),
    place(space) {
      const tracks = tracksIn(spec, space.width);
      const pieces = cells.map((cell, at) => cell?.place({ ...space, width: tracks[at]!.width }));
      if (cells.some((cell, at) => cell && !pieces[at])) return undefined;
      const rests = pieces.map((piece) => piece?.rest);
      const rest = rests.some(Boolean) ? rowBlock(rests, spec) : undefined;
      return { ...sideBySide(pieces, tracks, spec.pen), rest };
    },
  };
}

export const row: ElementKind<ElementOf<"row">> = {
  block({ content, widths, gap, pen }, context) {
    const count = Math.max(content.length, widths?.length ?? 0);
    const shares = Array.from({ length: count }, (_, at) => widths?.[at] ?? 1);
    return rowBlock(blocksOf(content, context), { shares, gap: toPoints(gap ?? 12), pen });
  },
};
