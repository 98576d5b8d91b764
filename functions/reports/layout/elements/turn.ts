import { type Block, fits, once, type Piece, type Space } from "../block.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { stackOf } from "../stack.ts";
import { drawGrouped, shrunkTo, turnedAt } from "../transforms.ts";

/** Stands in for the page when a turned element is asked for its width. */
const trialPaper = { width: 500, height: 700 };

function placeSideways(content: Block, quarters: number, space: Space): Piece | undefined {
  const asked = Math.min(space.wanted ?? content.widths().most, space.fullHeight);
  if (!space.fresh && !fits(asked, space.height)) return undefined;
  const length = Math.max(1, Math.min(asked, space.height));
  // With no pages to continue on, all of it has to go here.
  const breadth = Number.isFinite(space.height) ? space.width : Infinity;
  const inner = {
    ...space,
    width: length,
    height: breadth,
    fullHeight: space.width,
    fresh: true,
    blank: true,
  };
  const piece = shrunkTo(content.place(inner)!, space.width);
  const size = { width: length, height: piece.height };
  return {
    width: piece.height,
    height: length,
    marks: piece.marks,
    rest: piece.rest && turned(piece.rest, quarters),
    draw(canvas, x, y) {
      const transform = turnedAt(x + piece.height / 2, y + length / 2, size, quarters * 90);
      drawGrouped(piece, canvas, { transform });
    },
  };
}

function placeUpsideDown(content: Block, space: Space): Piece | undefined {
  const piece = content.place(space);
  if (!piece) return undefined;
  const size = { width: space.width, height: piece.height };
  return {
    ...piece,
    rest: piece.rest && turned(piece.rest, 2),
    draw(canvas, x, y) {
      const transform = turnedAt(x + size.width / 2, y + size.height / 2, size, 180);
      drawGrouped(piece, canvas, { transform });
    },
  };
}

function turned(content: Block, quarters: number): Block {
  if (quarters === 0) return content;
  if (quarters % 2 === 0) return { ...content, place: (space) => placeUpsideDown(content, space) };
  return {
    ...content,
    needs: undefined,
    place: (space) => placeSideways(content, quarters, space),
    widths: once(() => {
      const trial = {
        ...trialPaper,
        paper: trialPaper,
        fullHeight: trialPaper.height,
        fresh: true,
        blank: true,
      };
      const width = placeSideways(content, quarters, trial)!.width!;
      return { least: width, most: width };
    }),
  };
}

export const turn: ElementKind<ElementOf<"turn">> = {
  block: ({ content, quarters }, context) => turned(stackOf(content, context), quarters),
};
