import type { GroupKey } from "#shared/api/views/grid.ts";
import { groupLabeller } from "#shared/views/group-labels.ts";
import type { GridModel } from "../grid-model.svelte.ts";

export function groupLabel({ columns, lines }: GridModel, path: readonly GroupKey[]): string {
  const key = path.at(-1) ?? null;
  const { column, period } = lines.shown!.reading.query.levels[path.length - 1]!;
  return groupLabeller(period, columns.formatterOf(column))(key);
}

/** The groups that the first line in view is inside, whose own lines are out of sight. */
export function groupsAround(grid: GridModel): string {
  const path = grid.lines.outline?.pathOf(grid.viewport.first) ?? [];
  return path.map((_, depth) => groupLabel(grid, path.slice(0, depth + 1))).join(" › ");
}
