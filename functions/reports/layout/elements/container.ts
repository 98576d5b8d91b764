import { isWhole } from "../block.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { stack, stackOf } from "../stack.ts";

export const container: ElementKind<ElementOf<"container">> = {
  block({ content, ifFits, ifOverflows, otherwise }, context) {
    const main = stackOf(content, context);
    if (!ifFits && !ifOverflows && !otherwise) return main;

    const instead = otherwise ? stackOf(otherwise, context) : main;
    const fitting = ifFits ? stack([stackOf(ifFits, context), main]) : main;
    const overflowing = ifOverflows ? stack([stackOf(ifOverflows, context), instead]) : instead;
    return {
      ...fitting,
      place(space) {
        const piece = fitting.place(space);
        return isWhole(piece, space) ? piece : overflowing.place(space);
      },
    };
  },
};
