import type { GroupKey } from "#shared/api/views/grid.ts";
import type { Cell } from "#shared/values/cell.ts";
import { groupKey } from "../../queries/grouping.ts";
import type { Rows } from "./rows.ts";

/** A stretch of a table's rows, by their places among them. */
export interface Stretch {
  start: number;
  end: number;
}

export interface Group extends Stretch {
  level: number;
  key: Cell;
}

/** A table's lines in order. A group has a line before and after it, or when closed only one. */
export type Part =
  ({ kind: "rows" } & Stretch) | ({ kind: "opening" | "closing" | "closed" } & Group);

async function groupsIn({ frame, positions, levels }: Rows, level: number, within: Stretch) {
  const grouping = levels[level]!;
  const rankAt = (index: number) => grouping.ranks[positions[index]!];
  const starts: number[] = [];
  for (let index = within.start; index < within.end; index++) {
    if (index === within.start || rankAt(index) !== rankAt(index - 1)) starts.push(index);
  }
  const cells = await frame.cellsAt(
    grouping.column,
    starts.map((start) => positions[start]!),
  );
  return starts.map((start, index): Group => {
    const key = groupKey(grouping, cells[index] as Cell);
    return { start, end: starts[index + 1] ?? within.end, level, key };
  });
}

/** @param expanded The open groups, each as its keys from the outermost in. Absent: all. */
export async function outlineOf(rows: Rows, expanded?: readonly GroupKey[][]): Promise<Part[]> {
  const open = expanded && new Set(expanded.map((path) => JSON.stringify(path)));
  const parts: Part[] = [];

  async function add({ start, end }: Stretch, above: readonly Cell[]): Promise<void> {
    if (above.length === rows.levels.length) {
      parts.push({ kind: "rows", start, end });
      return;
    }
    for (const group of await groupsIn(rows, above.length, { start, end })) {
      const path = [...above, group.key];
      if (open && !open.has(JSON.stringify(path))) {
        parts.push({ kind: "closed", ...group });
        continue;
      }
      parts.push({ kind: "opening", ...group });
      await add(group, path);
      parts.push({ kind: "closing", ...group });
    }
  }

  await add({ start: 0, end: rows.positions.length }, []);
  return parts;
}

export const linesOf = (part: Part): number => (part.kind === "rows" ? part.end - part.start : 1);

/** The parts that make the first lines. */
export function firstLines(parts: readonly Part[], count: number): Part[] {
  const kept: Part[] = [];
  let left = count;
  for (const part of parts) {
    if (left <= 0) break;
    kept.push(
      part.kind === "rows" ? { ...part, end: Math.min(part.end, part.start + left) } : part,
    );
    left -= linesOf(part);
  }
  return kept;
}
