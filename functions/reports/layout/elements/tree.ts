import type { ElementKind } from "../kind.ts";
import { setApart } from "../theme.ts";
import { cardsOf, connectorOf, type Tree } from "../tree/card.ts";
import { organisationChart } from "../tree/chart.ts";
import { outlineBlock } from "../tree/outline.ts";

export const tree: ElementKind<Tree> = {
  style: ({ layout }, { style }) => ({
    size: style.size * (layout === "chart" ? 0.9 : 0.95),
    lineHeight: 1.3,
  }),

  block(element, context) {
    const cards = cardsOf(element, context);
    const pen = connectorOf(element);
    const block =
      element.layout === "chart"
        ? organisationChart(cards, pen, context)
        : outlineBlock(cards, pen);
    return { ...block, ...setApart(context.style) };
  },
};
