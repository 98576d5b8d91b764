import { toPoints } from "#shared/reports/lengths.ts";
import { emptyPiece, noWidths } from "../block.ts";
import type { ElementKind, ElementOf } from "../kind.ts";

export const gap: ElementKind<ElementOf<"gap">> = {
  overrides: { height: undefined },
  block: ({ height }, { style }) => ({
    widths: noWidths,
    place(space) {
      const left = Math.max(0, space.height);
      const asked = toPoints(
        height ?? style.size * style.lineHeight,
        Number.isFinite(left) ? left : 0,
      );
      // What does not fit is not carried over: a page never starts with the end of a gap.
      return { ...emptyPiece, height: Math.min(asked, left) };
    },
  }),
};
