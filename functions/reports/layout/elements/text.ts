import type { TextStyleSpec } from "#shared/api/reports/values.ts";
import type { Block } from "../block.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { destinationOf, linked } from "../links.ts";
import { textBlock } from "../text/text-block.ts";
import { colors } from "../theme.ts";
import { reduced } from "../transforms.ts";

type Text = ElementOf<"text">;

/** `scale` is of the inherited size, and the space `after` is of the size that results. */
interface Role {
  scale: number;
  after: number;
  style?: TextStyleSpec;
  leadsIn?: boolean;
}

const roles: Record<NonNullable<Text["role"]>, Role> = {
  body: { scale: 1, after: 0.65 },
  title: { scale: 2.4, after: 0.25, style: { bold: true, lineHeight: 1.2 }, leadsIn: true },
  subtitle: { scale: 1.2, after: 1.3, style: { color: colors.muted }, leadsIn: true },
  caption: { scale: 0.85, after: 0.7, style: { color: colors.muted } },
  figure: { scale: 2.2, after: 0.1, style: { bold: true, lineHeight: 1.2 } },
};

/** A key figure gets smaller, as far as this, rather than break inside its number. */
const LEAST_FIGURE_SCALE = 0.3;

const onOneLine = (block: Block): Block => ({
  ...block,
  place(space) {
    const scale = Math.min(1, space.width / Math.max(1, block.widths().most));
    return reduced(block, Math.max(LEAST_FIGURE_SCALE, scale)).place(space);
  },
});

export const text: ElementKind<Text> = {
  style({ role = "body", link }, { style, report }) {
    const { scale, style: own } = roles[role];
    return { ...own, ...(link && { color: report.accent }), size: style.size * scale };
  },

  block(element, context) {
    const { after, leadsIn } = roles[element.role ?? "body"];
    const block = textBlock(element.text, context);
    return {
      ...linked(
        element.role === "figure" ? onOneLine(block) : block,
        destinationOf(element.link, context),
      ),
      spaceAfter: after * context.style.size,
      keepWithNext: leadsIn,
    };
  },
};
