import { type Block, isWhole } from "../block.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { stackOf } from "../stack.ts";

/** Moves a block on rather than split it, unless it would be split on a new page too. */
function keptTogether(block: Block): Block {
  return {
    ...block,
    place(space) {
      const piece = block.place(space);
      if (!piece?.rest || space.fresh) return piece;
      const page = { ...space, height: space.fullHeight, fresh: true };
      return isWhole(block.place(page), page) ? undefined : piece;
    },
  };
}

export const keepTogether: ElementKind<ElementOf<"keepTogether">> = {
  block: ({ content }, context) => keptTogether(stackOf(content, context)),
};
