// Which rows of a tree's sheets stand under which.
import type { TreeLevel } from "#shared/api/views/tree.ts";
import type { Cell } from "#shared/values/cell.ts";
import { keyAcross } from "#shared/values/link-keys.ts";
import { findStrays } from "#shared/views/strays.ts";
import { quote } from "#shared/wording.ts";
import type { Frame } from "../../queries/frame.ts";
import type { ColumnState } from "../../workbooks/state.ts";
import { at, placed, refusal, type Context } from "./context.ts";
import { chooseRows, linkedColumn, rowsByKey, type Rows } from "./rows.ts";

/** Rows that share a parent in the level above, arranged by their links to each other. */
export interface Forest {
  tops: readonly number[];
  /** By position. Each row is a top or one row's child, even where keys repeat or go in a loop. */
  children: ReadonlyMap<number, number[]>;
}

export interface Level {
  definition: TreeLevel;
  context: Context;
  frame: Frame;
  positions: Uint32Array;
  forestOf(positions: readonly number[]): Forest;
  /** The rows of this level under a row of the level above. */
  under(position: number): readonly number[];
}

/** A column's cells by position, as keys of another column. */
async function keysOf({ frame, positions }: Rows, column: ColumnState, like: ColumnState) {
  const cells = await frame.cellsAt(column, positions);
  return new Map(cells.map((cell, index) => [positions[index]!, keyAcross(cell, column, like)]));
}

function nest(positions: readonly number[], keys: Map<number, Cell>, parents: Map<number, Cell>) {
  const pairs = positions.map((row) => ({
    key: keys.get(row) ?? null,
    parent: parents.get(row) ?? null,
  }));
  const loopKeys = new Set<Cell>(findStrays(pairs).loopKeys);
  const holders = new Map<Cell, number>();
  for (const [index, { key }] of pairs.entries()) {
    if (key !== null && !holders.has(key)) holders.set(key, positions[index]!);
  }

  const tops: number[] = [];
  const children = new Map<number, number[]>();
  for (const [index, { key, parent }] of pairs.entries()) {
    const holder = loopKeys.has(key) ? undefined : holders.get(parent);
    if (holder !== undefined && !children.has(holder)) children.set(holder, []);
    (holder === undefined ? tops : children.get(holder)!).push(positions[index]!);
  }
  return { tops, children };
}

async function linkEnds(
  rows: Rows,
  id: string,
  parent: Rows,
  key: string | undefined,
  context: Context,
) {
  const { sheet } = rows.frame;
  const column = await placed(context, () => rows.frame.column(id));
  const target =
    key === undefined
      ? linkedColumn({ sheet, column }, parent.frame.sheet, context)
      : await placed(context, () => parent.frame.column(key));
  if (target) return { column, target };
  const fault = `It needs a link from ${quote(id)} in ${quote(sheet.name)} to ${quote(parent.frame.sheet.name)}. Add that link.`;
  throw refusal(context, "link-not-found", fault);
}

export async function openLevels(
  definitions: readonly (TreeLevel & { parentKey?: string | undefined })[],
  outer: Context,
): Promise<Level[]> {
  const levels: Level[] = [];
  let above: Rows | undefined;
  for (const [index, definition] of definitions.entries()) {
    const context = index === 0 ? outer : at(outer, "levels", index - 1);
    const { sheet, filter, sort, nestBy, link, parentKey } = definition;
    const rows = await chooseRows({ sheet, filter, sort }, context);
    // Maps of keys cost far more for each row than a scan does.
    context.work.spend("scanned", rows.positions.length * 200);
    const level: Level = {
      ...rows,
      definition,
      context,
      forestOf: (tops) => ({ tops, children: new Map() }),
      under: () => [],
    };

    if (nestBy !== undefined) {
      const { column, target } = await linkEnds(
        rows,
        nestBy,
        rows,
        parentKey,
        at(context, "nestBy"),
      );
      const [keys, parents] = [
        await keysOf(rows, target, column),
        await keysOf(rows, column, column),
      ];
      level.forestOf = (positions) => nest(positions, keys, parents);
    }
    if (above && link !== undefined) {
      const { column, target } = await linkEnds(rows, link, above, undefined, at(context, "link"));
      const [keys, byKey] = [await keysOf(above, target, column), await rowsByKey(rows, column)];
      level.under = (position) => byKey.get(keys.get(position) ?? null) ?? [];
    }
    levels.push(level);
    above = rows;
  }
  return levels;
}
