// The parameters that choose and order rows, and the rows that they should give.
import { compareValues, fold, idColumn, valueIn } from "./cells.ts";
import type { Cell, Cells, Column } from "./cells.ts";
import { randomFilter } from "./filters.ts";
import type { Model } from "./model.ts";
import type { Random } from "../../support/random.ts";
import { placingColumns, randomFragment, randomValue } from "./samples.ts";

interface Narrowing {
  text: string;
  holds: (row: Cells) => boolean;
}

export const isPlaced = (row: Cells): boolean => row.latitude !== null && row.longitude !== null;

function randomSearch(random: Random, columns: readonly Column[]): Narrowing {
  const anyText = () => String(randomValue(random, { id: "", name: "", type: "text" }));
  const text = random.several(1, 2, () => randomFragment(random, anyText())).join(" ");
  const words = fold(text).split(" ").filter(Boolean);
  const textColumns = columns.filter(({ type }) => type === "text");
  const occurs = (word: string, row: Cells) =>
    textColumns.some(({ id }) => fold(String(row[id] ?? "")).includes(word));
  return { text, holds: (row) => words.every((word) => occurs(word, row)) };
}

function randomBox(random: Random): Narrowing {
  const twoOf = (column: Column) => random.several(2, 2, () => Number(randomValue(random, column)));
  const [south, north] = twoOf(placingColumns[0]!).sort((a, b) => a - b) as [number, number];
  const [west, east] = twoOf(placingColumns[1]!) as [number, number];
  const spans = (x: number) => (west <= east ? x >= west && x <= east : x >= west || x <= east);
  return {
    text: [west, south, east, north].join(),
    holds(row) {
      const [x, y] = [Number(row.longitude), Number(row.latitude)];
      // 180 east and 180 west are one line.
      const isAcross = spans(x) || (Math.abs(x) === 180 && spans(-x));
      return isPlaced(row) && isAcross && y >= south && y <= north;
    },
  };
}

export function randomSelection(random: Random, model: Model) {
  const { columns } = model.sheet;
  const chosen: [string, Narrowing][] = [];
  if (random.chance(0.6)) {
    const { odata, holds } = randomFilter(random, columns);
    chosen.push(["filter", { text: odata, holds }]);
  }
  if (random.chance(0.2)) chosen.push(["q", randomSearch(random, columns)]);
  if (random.chance(0.2)) chosen.push(["bbox", randomBox(random)]);
  return {
    query: Object.fromEntries(chosen.map(([name, { text }]) => [name, text])),
    rows: model.rows.filter((row) => chosen.every(([, { holds }]) => holds(row))),
  };
}

export interface SortTerm {
  column: Column;
  descending: boolean;
}

export function randomSort(random: Random, columns: readonly Column[]): SortTerm[] {
  return random
    .sample([...columns, idColumn], random.between(0, 3))
    .map((column) => ({ column, descending: random.chance(0.5) }));
}

export const sortText = (terms: readonly SortTerm[]): string =>
  terms.map(({ column, descending }) => (descending ? `-${column.id}` : column.id)).join();

/** Empty cells come last in either direction. */
export function compareCells(a: Cell, b: Cell, { column, descending }: SortTerm): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  return compareValues(a, b, column) * (descending ? -1 : 1);
}

export function sorted(rows: readonly Cells[], terms: readonly SortTerm[]): Cells[] {
  return rows.toSorted((a, b) => {
    const signs = terms.map((term) =>
      compareCells(valueIn(a, term.column), valueIn(b, term.column), term),
    );
    return signs.find((sign) => sign !== 0) ?? Number(a._id) - Number(b._id);
  });
}
