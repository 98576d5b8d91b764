import { type Block, greatest, marksOf, needsOf, once, type Piece, type Space } from "./block.ts";
import type { Context } from "./context.ts";
import type { DocumentElement } from "./document.ts";

/** Headings that fill more of a page than this no longer force what follows onto it. */
const MOST_LEAD_IN = 1 / 3;

interface Part {
  index: number;
  block: Block;
  piece: Piece;
  y: number;
}

/** Blocks under each other. The greater of two neighbours' spaces lies between them. */
export function stack(blocks: readonly Block[]): Block {
  const traits = {
    widths: once(() => {
      const all = blocks.map((block) => block.widths());
      return {
        least: greatest(all, ({ least }) => least),
        most: greatest(all, ({ most }) => most),
      };
    }),
    needs: once(() => greatest(blocks, needsOf)),
    spaceBefore: blocks[0]?.spaceBefore,
    spaceAfter: blocks.at(-1)?.spaceAfter,
    keepWithNext: blocks.at(-1)?.keepWithNext,
  };

  const from = (start: number, first?: Block): Block => ({
    ...traits,
    place: (space) => place(space, start, first),
  });

  function place(space: Space, start: number, first: Block | undefined): Piece | undefined {
    const parts: Part[] = [];
    let bottom = 0;
    let above: Block | undefined;
    let { fresh, blank } = space;

    for (let index = start; index < blocks.length; index++) {
      const block = (index === start ? first : undefined) ?? blocks[index]!;
      const gap = above ? Math.max(above.spaceAfter ?? 0, block.spaceBefore ?? 0) : 0;
      const y = bottom + gap;
      fresh &&= y === 0 || y < space.height * MOST_LEAD_IN;
      const piece = block.place({
        ...space,
        height: space.height - y,
        fresh,
        blank,
        startsStack: !above,
      });
      if (!piece) {
        const kept = withoutLeadIn(parts, space);
        return kept.length === 0 ? undefined : joined(kept, from(kept.at(-1)!.index + 1));
      }

      // What takes no room, such as a placed element, takes no space around it either.
      parts.push({ index, block, piece, y: piece.height === 0 ? bottom : y });
      if (piece.rest) return joined(parts, from(index, piece.rest));
      if (piece.endsPage) return joined(parts, blocks[index + 1] && from(index + 1));
      blank = false;
      if (piece.height === 0) continue;
      bottom = y + piece.height;
      above = block;
      fresh &&= block.keepWithNext === true;
    }
    return joined(parts, undefined);
  }

  return from(0);
}

/** Leaves out the last parts if they are to stay with what did not fit. */
function withoutLeadIn(parts: Part[], space: Space): Part[] {
  const count = parts.findLastIndex(({ block }) => !block.keepWithNext) + 1;
  return count === 0 && space.fresh ? parts : parts.slice(0, count);
}

function joined(parts: readonly Part[], rest: Block | undefined): Piece {
  const last = parts.at(-1);
  return {
    height: last ? last.y + last.piece.height : 0,
    marks: marksOf(parts.map(({ piece }) => piece)),
    endsPage: last?.piece.endsPage,
    rest,
    draw(canvas, x, top) {
      for (const { piece, y } of parts) piece.draw(canvas, x, top + y);
    },
  };
}

export const blocksOf = (elements: readonly DocumentElement[], context: Context): Block[] =>
  elements.map((element) => context.report.blockOf(element, context));

export const stackOf = (elements: readonly DocumentElement[], context: Context): Block =>
  stack(blocksOf(elements, context));
