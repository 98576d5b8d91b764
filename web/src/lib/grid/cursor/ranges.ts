import { rowsWithIds } from "#shared/filters/write.ts";

/** A block of selected cells. Rows are named by id, so that it outlives paging, sorting and edits. */
export interface Range {
  ids: ReadonlySet<number>;
  /** Undefined where the rows are selected whole. */
  columns?: ReadonlySet<string>;
}

export const rangeOf = (ids: Iterable<number>, columns?: Iterable<string>): Range => ({
  ids: new Set(ids),
  columns: columns && new Set(columns),
});

export const idsIn = (ranges: readonly Range[]): number[] => [
  ...new Set(ranges.flatMap(({ ids }) => [...ids])),
];

export const covers = ({ ids, columns }: Range, id: number, column: string): boolean =>
  ids.has(id) && (columns?.has(column) ?? true);

export const keepRows = (ranges: readonly Range[], isKept: (id: number) => boolean): Range[] =>
  ranges
    .map(({ ids, columns }) => rangeOf([...ids].filter(isKept), columns))
    .filter(({ ids }) => ids.size > 0);

/** From this length on, a run of ids is shorter as two comparisons. */
const SHORTEST_RUN = 8;

/** A filter for some rows, which stays short where their ids follow each other. */
export function filterForIds(ids: readonly number[]): string {
  const sorted = ids.toSorted((a, b) => a - b);
  const [runs, singles]: [string[], number[]] = [[], []];
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (sorted[end] === sorted[end - 1]! + 1) end++;
    if (end - start < SHORTEST_RUN) singles.push(...sorted.slice(start, end));
    else runs.push(`(_id ge ${sorted[start]!} and _id le ${sorted[end - 1]!})`);
  }
  return [...runs, ...(singles.length > 0 ? [rowsWithIds(singles)] : [])].join(" or ");
}
