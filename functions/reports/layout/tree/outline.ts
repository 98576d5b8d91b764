import type { Pen } from "../../drawing.ts";
import { linePath } from "../../paths.ts";
import { type Block, greatest, without } from "../block.ts";
import { stack } from "../stack.ts";
import type { Card } from "./card.ts";

/** Above and below each node. */
const LEADING = 2.5;
/** From the line that a node hangs on to the node. */
const ARM = 14;
const CLEARANCE = 3;
const PLAIN_STEM = 5;
/** However deep the tree, indents leave the rest of the width to the text. */
const MOST_INDENT = 0.55;

interface Outline {
  pen: Pen;
  stem: number;
  depth: number;
}

const isLast = (card: Card) => card.parent?.children.at(-1) === card;

function rowBlock(card: Card, block: Block, outline: Outline, isFirst: boolean): Block {
  const usualStep = outline.stem + ARM;
  return {
    keepWithNext: card.children.length > 0 && card.children[0]!.children.length === 0,
    widths() {
      const { least, most } = block.widths();
      return { least: least + card.depth * usualStep, most: most + card.depth * usualStep };
    },
    place(space) {
      const step = Math.min(usualStep, (space.width * MOST_INDENT) / Math.max(1, outline.depth));
      const squeeze = step / usualStep;
      const piece = block.place(without(space, 2 * LEADING, card.depth * step));
      if (!piece) return undefined;
      const height = piece.height + 2 * LEADING;
      return {
        height,
        marks: piece.marks,
        rest: piece.rest && rowBlock(card, piece.rest, outline, false),
        draw(canvas, x, y) {
          const stemOf = ({ depth }: Card) => x + depth * step + outline.stem * squeeze;
          const down = (at: number, from: number, to: number) => linePath(at, y + from, at, y + to);
          const path: number[] = [];
          for (let above = card; above.parent; above = above.parent) {
            if (!isLast(above)) path.push(...down(stemOf(above.parent), 0, height));
          }
          if (card.parent && isFirst) {
            const [from, middle] = [stemOf(card.parent), LEADING + card.middle];
            if (isLast(card)) path.push(...down(from, 0, middle));
            path.push(
              ...linePath(
                from,
                y + middle,
                x + card.depth * step - CLEARANCE * squeeze,
                y + middle,
              ),
            );
          }
          if (card.children.length > 0 && card.stem) {
            path.push(
              ...down(
                stemOf(card),
                isFirst ? Math.min(height, LEADING + card.stem.y + 1) : 0,
                height,
              ),
            );
          }
          if (path.length > 0) canvas.operations.push({ kind: "path", path, pen: outline.pen });
          piece.draw(canvas, x + card.depth * step, y + LEADING);
        },
      };
    },
  };
}

/** A tree with each node indented under its parent. */
export function outlineBlock(cards: readonly Card[], pen: Pen): Block {
  const outline = {
    pen,
    stem: greatest(cards, ({ stem }) => stem?.x ?? PLAIN_STEM),
    depth: greatest(cards, ({ depth }) => depth),
  };
  return stack(cards.map((card) => rowBlock(card, card.block, outline, true)));
}
