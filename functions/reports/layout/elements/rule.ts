import { linePath } from "../../paths.ts";
import { fits, noWidths } from "../block.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { hairline, penOf } from "../paint.ts";

export const rule: ElementKind<ElementOf<"rule">> = {
  block(element, { style }) {
    const pen = penOf(element.pen, { ...hairline, width: 0.75 });
    return {
      spaceBefore: style.size * 0.65,
      spaceAfter: style.size * 0.65,
      widths: noWidths,
      place({ width, height, fresh }) {
        if (!fresh && !fits(pen.width, height)) return undefined;
        return {
          height: pen.width,
          draw({ operations }, x, top) {
            const y = top + pen.width / 2;
            operations.push({ kind: "path", path: linePath(x, y, x + width, y), pen });
          },
        };
      },
    };
  },
};
