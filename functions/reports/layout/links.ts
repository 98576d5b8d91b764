import type { LinkOperation } from "../drawing.ts";
import type { Block } from "./block.ts";
import type { Context } from "./context.ts";

export type Destination = LinkOperation["to"];

/** The writers decide which addresses are safe to open. */
export function destinationOf(link: string | undefined, context: Context): Destination | undefined {
  if (!link) return undefined;
  if (!link.startsWith("#")) return { url: link };
  context.report.targets.add(link.slice(1));
  return { anchor: link.slice(1) };
}

/** Makes all of a block something to click. */
export function linked(block: Block, to: Destination | undefined): Block {
  if (!to) return block;
  return {
    ...block,
    place(space) {
      const piece = block.place(space);
      if (!piece) return undefined;
      const { height, width = space.width } = piece;
      return {
        ...piece,
        rest: piece.rest && linked(piece.rest, to),
        draw(canvas, x, y, stretch) {
          piece.draw(canvas, x, y, stretch);
          canvas.operations.push({ kind: "link", x, y, width, height, to });
        },
      };
    },
  };
}
