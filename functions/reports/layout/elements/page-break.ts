import { emptyPiece, noWidths } from "../block.ts";
import type { ElementKind, ElementOf } from "../kind.ts";

export const pageBreak: ElementKind<ElementOf<"pageBreak">> = {
  block: () => ({
    widths: noWidths,
    // Where height has no end, as in a header, there are no pages to break.
    place: ({ blank, height }) => ({ ...emptyPiece, endsPage: !blank && Number.isFinite(height) }),
  }),
};
