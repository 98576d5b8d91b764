import { toPoints } from "#shared/reports/lengths.ts";
import { type Block, fits, noWidths, type Piece, placeWhole, type Space } from "../block.ts";
import type { Size } from "../document.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { outsideWarning } from "../marks.ts";
import { stackOf } from "../stack.ts";
import { drawGrouped, shrunkTo, turnedAt, turnedSize } from "../transforms.ts";

type Place = ElementOf<"place">;

/** Whether something with its middle at `x`, `y` lies on the paper. */
function isOnPaper(x: number, y: number, size: Size, angle: number, paper: Size): boolean {
  const { width, height } = turnedSize(size, angle);
  return (
    fits(width / 2, Math.min(x, paper.width - x)) && fits(height / 2, Math.min(y, paper.height - y))
  );
}

function placeFreely(box: Block, element: Place, space: Space): Piece | undefined {
  const { angle = 0, opacity } = element;
  const onPage = element.from !== "here";
  const area = onPage ? space.paper : { width: space.width, height: space.fullHeight };
  const left = toPoints(element.x ?? 0, area.width);
  const top = toPoints(element.y ?? 0, area.height);
  const room =
    angle === 0 && left < area.width ? area.width - left : Math.max(area.width, area.height);
  const width = Math.max(
    1,
    toPoints(element.width ?? Math.min(box.widths().most, room), area.width),
  );

  const whole = placeWhole(box, width, { ...space, fullHeight: area.height });
  if (!onPage && !space.fresh && !fits(top + whole.height, space.height)) return undefined;
  const below = (onPage ? area.height : space.height) - top;
  const piece = angle === 0 && below > 0 ? shrunkTo(whole, below) : whole;
  const size = { width, height: piece.height };
  const [middleX, middleY] = [left + width / 2, top + piece.height / 2];
  const strays = onPage && !isOnPaper(middleX, middleY, size, angle, area);
  return {
    height: 0,
    marks: [...(piece.marks ?? []), ...(strays ? [outsideWarning] : [])],
    draw(canvas, x, y) {
      const transform = turnedAt(
        middleX + (onPage ? 0 : x),
        middleY + (onPage ? 0 : y),
        size,
        angle,
      );
      drawGrouped(piece, onPage ? { ...canvas, operations: canvas.page } : canvas, {
        transform,
        opacity,
      });
    },
  };
}

export const place: ElementKind<Place> = {
  overrides: { width: undefined },
  block: ({ content }, context) => stackOf(content, context),
  around: (box, element) => ({
    widths: noWidths,
    place: (space) => placeFreely(box, element, space),
  }),
};
