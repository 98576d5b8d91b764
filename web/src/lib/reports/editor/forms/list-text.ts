// A list's items as lines, where an indented line is an item under the one above.
import type { ListItem } from "#shared/api/reports/content.ts";

type Item = string | ListItem;

const INDENT = "  ";

export function itemsOf(text: string): Item[] {
  interface Open {
    indent: number;
    text: string;
    items: Open[];
  }
  const trail: Open[] = [{ indent: -1, text: "", items: [] }];
  for (const line of text.split("\n").filter((one) => one.trim())) {
    const item = { indent: line.search(/\S/), text: line.trim(), items: [] };
    while (trail.at(-1)!.indent >= item.indent) trail.pop();
    trail.at(-1)!.items.push(item);
    trail.push(item);
  }
  const closed = ({ text, items }: Open): Item =>
    items.length > 0 ? { text, items: items.map(closed) } : text;
  return trail[0]!.items.map(closed);
}

function linesOf(items: readonly Item[], indent: string): string[] {
  return items.flatMap((item) => {
    const { text, items: below = [] } = typeof item === "string" ? { text: item } : item;
    return [indent + (typeof text === "string" ? text : ""), ...linesOf(below, indent + INDENT)];
  });
}

/** Gives nothing for items that hold more than lines can, such as styled text. */
export function textOf(items: readonly Item[]): string | undefined {
  const text = linesOf(items, "").join("\n");
  return JSON.stringify(itemsOf(text)) === JSON.stringify(items) ? text : undefined;
}
