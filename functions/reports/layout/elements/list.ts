import type { ListItem, ListMarker } from "#shared/api/reports/content.ts";
import { type Block, greatest } from "../block.ts";
import { type Context, styled } from "../context.ts";
import { indented } from "../indented.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { formatOrdinal } from "../numbering.ts";
import { stack } from "../stack.ts";
import { labelBefore, lookOf, widthIn } from "../text/look.ts";
import { textBlock } from "../text/text-block.ts";
import { colors } from "../theme.ts";

const signs = { bullet: "•", dash: "–", none: "" };

/** The marker of the level below, unless an item names one. */
const nested: Record<ListMarker, ListMarker> = {
  bullet: "dash",
  dash: "bullet",
  none: "none",
  I: "A",
  A: "1",
  1: "a",
  a: "i",
  i: "1",
};

function labelOf(marker: ListMarker, number: number): string {
  const isSign = marker === "bullet" || marker === "dash" || marker === "none";
  return isSign ? signs[marker] : `${formatOrdinal(number, marker)}.`;
}

function itemsBlock(
  items: readonly (string | ListItem)[],
  marker: ListMarker,
  start: number,
  context: Context,
): Block {
  const { size } = context.style;
  const look = lookOf(styled(context, { color: colors.muted }));
  const labels = items.map((_, at) => labelOf(marker, start + at));
  const gap = size * 0.6;
  const indent = Math.max(size * 1.6, greatest(labels, (label) => widthIn(look, label)) + gap);

  const blocks = items.map((given, at) => {
    const item = typeof given === "string" ? { text: given } : given;
    const below = item.items?.length
      ? [itemsBlock(item.items, item.marker ?? nested[marker], 1, context)]
      : [];
    const text = {
      ...textBlock(item.text, context),
      spaceAfter: size / 4,
      keepWithNext: below.length > 0,
    };
    const label = labels[at]!;
    return indented(stack([text, ...below]), {
      width: indent,
      draw({ operations }, { x, y, width }, _, isFirst) {
        const room = width * (1 - gap / indent);
        if (isFirst && label)
          operations.push(labelBefore(look, label, x + room, y + look.baseline, room));
      },
    });
  });
  return stack(blocks);
}

export const list: ElementKind<ElementOf<"list">> = {
  block: ({ items, marker = "bullet", start = 1 }, context) => ({
    ...itemsBlock(items, marker, start, context),
    spaceAfter: context.style.size * 0.8,
  }),
};
