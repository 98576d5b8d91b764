import type { ElementKind, ElementOf } from "../kind.ts";
import { marked } from "../marked.ts";
import { plainText } from "../text/runs.ts";
import { textBlock } from "../text/text-block.ts";

const scales = [1.6, 1.25, 1.05];

export const heading: ElementKind<ElementOf<"heading">> = {
  style: ({ level = 1 }, { style, report }) => ({
    size: style.size * (scales[level - 1] ?? 1),
    bold: level <= 4,
    italic: level > 4,
    lineHeight: 1.25,
    color: level === 1 ? report.accent : undefined,
  }),

  block({ text, level = 1, listed = true }, context) {
    const title = plainText(text);
    const mark = { kind: "heading", anchor: context.newAnchor(), title, level } as const;
    return {
      ...marked(textBlock(text, context), listed && title ? [mark] : []),
      spaceBefore: context.style.size * 1.3,
      spaceAfter: context.style.size * 0.45,
      keepWithNext: true,
    };
  },
};
