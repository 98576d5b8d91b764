import { translation } from "../../paths.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { rigidHeight } from "../rigid.ts";
import { setApart } from "../theme.ts";
import { scaled } from "../transforms.ts";

/** A figure has no room for its axes below this, so it is drawn larger and scaled down. */
const LEAST_SIDE = 120;

export const figure: ElementKind<ElementOf<"figure">> = {
  block: ({ figure: drawn }, { style, report }) => ({
    ...setApart(style),
    widths: () => ({ least: LEAST_SIDE, most: drawn.width }),
    place(space) {
      const height = rigidHeight(space.wanted ?? drawn.height, space);
      if (height === undefined) return undefined;
      const scale = Math.min(1, Math.max(0.1, Math.min(space.width, height) / LEAST_SIDE));
      const size = { width: space.width / scale, height: height / scale };
      return scaled(
        {
          height: size.height,
          draw(canvas, x, y) {
            const operations = drawn.draw(size, report.fonts);
            canvas.operations.push({ kind: "group", transform: translation(x, y), operations });
          },
        },
        scale,
      );
    },
  }),
};
