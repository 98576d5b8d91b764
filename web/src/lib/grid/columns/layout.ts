import type { ColumnLayout, GridDefinition } from "#shared/api/views/grid.ts";
import { gridLimits } from "#shared/grid-limits.ts";
import { clamp } from "#shared/values/clamp.ts";

export const clampWidth = (width: number): number =>
  Math.round(clamp(width, gridLimits.narrowestColumn, gridLimits.widestColumn));

export const layoutsById = (layouts: readonly ColumnLayout[] = []): Map<string, ColumnLayout> =>
  new Map(layouts.map((layout) => [layout.id, layout]));

/** The layouts with some columns' settings changed. What is left at its default is dropped. */
export function withLayout(
  layouts: readonly ColumnLayout[] | undefined,
  ids: readonly string[],
  change: Omit<ColumnLayout, "id">,
): ColumnLayout[] {
  const byId = layoutsById(layouts);
  for (const id of ids) {
    const settings = Object.entries({ ...byId.get(id), ...change, id }).filter(
      ([, value]) => value,
    );
    if (settings.length > 1) byId.set(id, Object.fromEntries(settings) as ColumnLayout);
    else byId.delete(id);
  }
  return [...byId.values()];
}

/** All of the ids, with the definition's own first. */
export function inOrder(ids: readonly string[], { columnOrder = [] }: GridDefinition): string[] {
  const known = new Set(ids);
  return [...new Set([...columnOrder.filter((id) => known.has(id)), ...ids])];
}

/** The shortest `columnOrder` that gives this order, so that an address stays short. */
export function shortestOrder(order: readonly string[], natural: readonly string[]): string[] {
  const rank = new Map(natural.map((id, index) => [id, index]));
  let length = order.length - 1;
  while (length > 0 && rank.get(order[length - 1]!)! < rank.get(order[length]!)!) length--;
  return order.slice(0, Math.max(length, 0));
}

export function moveBeside(
  order: readonly string[],
  id: string,
  target: string,
  side: "before" | "after",
): string[] {
  const others = order.filter((other) => other !== id);
  return others.toSpliced(others.indexOf(target) + (side === "after" ? 1 : 0), 0, id);
}
