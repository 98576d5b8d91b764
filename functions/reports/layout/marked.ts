import type { Block } from "./block.ts";
import type { Mark } from "./marks.ts";

/** Puts marks, and their anchors, where a block starts. */
export function marked(block: Block, marks: readonly Mark[]): Block {
  if (marks.length === 0) return block;
  const names = new Set(marks.flatMap((mark) => ("anchor" in mark ? mark.anchor : [])));
  return {
    ...block,
    place(space) {
      const piece = block.place(space);
      if (!piece) return undefined;
      return {
        ...piece,
        marks: [...marks, ...(piece.marks ?? [])],
        draw(canvas, x, y, stretch) {
          for (const name of names) canvas.operations.push({ kind: "anchor", name, x, y });
          piece.draw(canvas, x, y, stretch);
        },
      };
    },
  };
}
