import type { SelectionQuery } from "#shared/api/rows.ts";
import { parseFilter } from "#shared/filters/parse.ts";
import { compileBbox } from "../maps/box-search.ts";
import { compileFilter } from "./filtering.ts";
import type { Frame } from "./frame.ts";
import { allOf, countChosen, type GroupTest } from "./masks.ts";
import { compileSearch } from "./searching.ts";

/** The rows that a query is about. */
export interface Selection {
  /** By position. It may be shared, so never write to it. */
  mask: Uint8Array;
  total: number;
}

export function compileQuery(frame: Frame, { filter, bbox, q }: SelectionQuery): GroupTest[] {
  return [
    filter?.trim() ? compileFilter(frame, parseFilter(filter)) : undefined,
    bbox ? compileBbox(frame, bbox) : undefined,
    q ? compileSearch(frame, q) : undefined,
  ].filter((test) => test !== undefined);
}

/** The rows that exist and pass every test. */
export async function selectRows(frame: Frame, tests: readonly GroupTest[]): Promise<Selection> {
  const live = await frame.live();
  if (tests.length === 0) return { mask: live, total: frame.sheet.rowCount };

  const test = allOf(tests);
  const mask = new Uint8Array(frame.size);
  await frame.eachGroup(async (group) => mask.set(await test(group), group.start));
  for (const position of frame.edits.deletedPositions) mask[position] = 0;
  return { mask, total: countChosen(mask) };
}
