import type { Box, Operation, Path, Picture } from "../../drawing.ts";
import { rectanglePath } from "../../paths.ts";
import { toPoints } from "#shared/reports/lengths.ts";
import type { Block } from "../block.ts";
import { pictureOf } from "../context.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { destinationOf, linked } from "../links.ts";
import { rigidHeight, rigidScale } from "../rigid.ts";
import { setApart } from "../theme.ts";

/** At 96 pixels to the inch, as on a screen. */
const POINTS_PER_PIXEL = 0.75;

/** Fills a box with the middle of a picture, cut to `clip`. */
export function covering(picture: Picture, box: Box, clip: Path): Operation {
  const scale = Math.max(box.width / picture.width, box.height / picture.height);
  const width = picture.width * scale;
  const height = picture.height * scale;
  const x = box.x + (box.width - width) / 2;
  const y = box.y + (box.height - height) / 2;
  return { kind: "group", clip, operations: [{ kind: "picture", picture, x, y, width, height }] };
}

export const picture: ElementKind<ElementOf<"picture">> = {
  block(element, context) {
    const { fit = "contain" } = element;
    const source = pictureOf(element.source, context);
    const natural = {
      width: source.width * POINTS_PER_PIXEL,
      height: source.height * POINTS_PER_PIXEL,
    };
    const radius = toPoints(element.radius ?? 0);

    function operationAt(box: Box): Operation {
      const clip = rectanglePath(box.x, box.y, box.width, box.height, radius);
      if (fit === "cover") return covering(source, box, clip);
      const drawn: Operation = { kind: "picture", picture: source, ...box };
      return radius > 0 ? { kind: "group", clip, operations: [drawn] } : drawn;
    }

    const block: Block = {
      ...setApart(context.style),
      widths: () => ({ least: Math.min(natural.width, 36), most: natural.width }),
      place(space) {
        const scale = rigidScale(natural, space, element.width !== undefined);
        if (scale === undefined) return undefined;
        const fills = fit !== "contain" && space.wanted !== undefined;
        const width = fills ? space.width : natural.width * scale;
        const height = fills ? rigidHeight(space.wanted!, space) : natural.height * scale;
        if (height === undefined) return undefined;
        return {
          width,
          height,
          draw: ({ operations }, x, y) => operations.push(operationAt({ x, y, width, height })),
        };
      },
    };
    return linked(block, destinationOf(element.link, context));
  },
};
