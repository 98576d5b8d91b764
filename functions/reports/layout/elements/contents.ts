import { linePath } from "../../paths.ts";
import { type Block, greatest, without } from "../block.ts";
import { boxed } from "../box.ts";
import { type Context, styled } from "../context.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { linked } from "../links.ts";
import { stack } from "../stack.ts";
import { labelBefore, lookOf, widthIn } from "../text/look.ts";
import { Paragraph } from "../text/paragraph.ts";
import { placeText } from "../text/text-block.ts";
import { colors } from "../theme.ts";

const LEADER_GAP = 5;
const leaderPen = {
  colour: colors.strongLine,
  width: 0.8,
  dash: [0.01, 3.2],
  cap: "round",
} as const;

/** A title, a dotted line and a page's number. */
function entryBlock(title: string, label: string, numberRoom: number, context: Context): Block {
  const look = lookOf(context);
  const paragraph = new Paragraph([{ text: title, look }]);
  return {
    widths() {
      const { least, most } = paragraph.widths();
      return { least: least + numberRoom, most: most + numberRoom };
    },
    place(space) {
      const room = Math.min(numberRoom, space.width / 2);
      const piece = placeText(paragraph, "left", without(space, 0, room));
      if (!piece) return undefined;
      return {
        ...piece,
        draw(canvas, x, top) {
          piece.draw(canvas, x, top);
          const y = top + piece.end.baseline;
          const numberX = x + Math.max(0, space.width - widthIn(look, label));
          const [from, to] = [numberX - LEADER_GAP, x + piece.end.x + LEADER_GAP];
          // From the right, so that the dots of all lines stand under each other.
          if (from > to)
            canvas.operations.push({
              kind: "path",
              path: linePath(from, y, to, y),
              pen: leaderPen,
            });
          canvas.operations.push(labelBefore(look, label, x + space.width, y, room));
        },
      };
    },
  };
}

export const contents: ElementKind<ElementOf<"contents">> = {
  block({ levels = 3 }, context) {
    const { size } = context.style;
    const headings = context
      .references()
      .filter((mark) => mark.kind === "heading")
      .filter(({ level }) => level <= levels);
    const isNested = headings.some(({ level }) => level !== headings[0]!.level);
    const strong = styled(context, { bold: true });
    const numberRoom =
      size * 1.5 + greatest(headings, ({ label }) => widthIn(lookOf(strong), label));

    const entries = headings.map(({ title, label, level, anchor }, at) => {
      const leads = isNested && level === 1;
      const entry = linked(entryBlock(title, label, numberRoom, leads ? strong : context), {
        anchor,
      });
      const spec = {
        padding: { left: isNested ? (level - 1) * size * 1.4 : 0 },
        spaceBefore: size * (leads ? 0.8 : 0.3),
        keepWithNext: (headings[at + 1]?.level ?? 0) > level,
      };
      return boxed(entry, spec, "left");
    });
    return { ...stack(entries), spaceAfter: size * 1.3 };
  },
};
