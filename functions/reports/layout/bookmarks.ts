import type { Bookmark } from "../drawing.ts";
import type { Reference } from "./marks.ts";

/** Headings nest by their levels. Any other bookmark stands under the heading before it. */
export function bookmarksOf(references: readonly Reference[]): Bookmark[] {
  const root = { level: 0, children: [] as Bookmark[] };
  const open = [root];
  for (const mark of references) {
    if (mark.kind !== "heading" && mark.kind !== "bookmark") continue;
    const level = mark.kind === "heading" ? mark.level : Infinity;
    while (open.at(-1)!.level >= level) open.pop();
    const children: Bookmark[] = [];
    open.at(-1)!.children.push({ title: mark.title, anchor: mark.anchor, children });
    open.push({ level, children });
  }
  return root.children;
}
