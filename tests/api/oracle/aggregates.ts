// Random groupings and measures, each with its meaning for Cartable, the model and DuckDB.
import { compareValues, isNumeric, isTemporal, valueIn } from "./cells.ts";
import type { Cell, Cells, Column, Value } from "./cells.ts";
import { sqlOrdered } from "./filters.ts";
import type { Random } from "../../support/random.ts";
import { compareCells } from "./selections.ts";

export interface Grouping {
  term: string;
  column: Column;
  keyOf: (value: Value) => Value;
  sql: string;
}

export interface Measure {
  term: string;
  of: (rows: readonly Cells[]) => Cell;
  sql: string;
}

const KEY_LENGTHS = { day: 10, month: 7, year: 4 };

export const byValue = (column: Column): Grouping => ({
  term: column.id,
  column,
  keyOf: (value) => value,
  sql: column.id,
});

function randomGrouping(random: Random, column: Column): Grouping {
  if (isTemporal(column) && random.chance(0.7)) {
    const [period, length] = random.pick(Object.entries(KEY_LENGTHS));
    return {
      term: `${period}(${column.id})`,
      column,
      keyOf: (value) => String(value).slice(0, length),
      sql: `left(${column.id}, ${length})`,
    };
  }
  if (!isNumeric(column) || random.chance(0.3)) return byValue(column);
  const width = random.pick([0.5, 3, 10, 25]);
  return {
    term: `bin(${column.id},${width})`,
    column,
    keyOf: (value) => Math.floor(Number(value) / width) * width,
    sql: `floor(${column.id} / ${width}) * ${width}`,
  };
}

const sumOf = (values: Value[]) => values.reduce<number>((sum, value) => sum + Number(value), 0);

function medianOf(values: Value[]): Value {
  const lower = values[Math.floor((values.length - 1) / 2)]!;
  const upper = values[Math.floor(values.length / 2)]!;
  return typeof lower === "number" ? (lower + Number(upper)) / 2 : lower;
}

/** The measures that a column's type allows, by name. */
export function measuresOf(column: Column): Record<string, Measure> {
  const { id } = column;
  const measures: Record<string, Measure> = {};
  const add = (name: string, sql: string, of: (ascending: Value[]) => Value, ofNone: Cell) => {
    const measure = (rows: readonly Cells[]) => {
      const values = rows.flatMap((row) => valueIn(row, column) ?? []);
      return values.length ? of(values.sort((a, b) => compareValues(a, b, column))) : ofNone;
    };
    measures[name] = { term: `${name}(${id})`, sql, of: measure };
  };
  add("count", `count(${id})::DOUBLE`, (values) => values.length, 0);
  add("distinct", `count(DISTINCT ${id})::DOUBLE`, (values) => new Set(values).size, 0);
  add("min", `arg_min(${id}, ${sqlOrdered(column)})`, (values) => values[0]!, null);
  add("max", `arg_max(${id}, ${sqlOrdered(column)})`, (values) => values.at(-1)!, null);
  if (isTemporal(column)) add("median", `quantile_disc(${id}, 0.5)`, medianOf, null);
  if (isNumeric(column)) {
    add("median", `median(${id})`, medianOf, null);
    add("sum", `sum(${id})`, sumOf, null);
    add("mean", `sum(${id}) / count(${id})`, (values) => sumOf(values) / values.length, null);
  }
  return measures;
}

export const rowCount: Measure = {
  term: "count",
  of: (rows) => rows.length,
  sql: "count(*)::DOUBLE",
};

export function randomAggregate(random: Random, columns: readonly Column[]) {
  const groupings = random
    .sample(columns, random.between(0, 2))
    .map((column) => randomGrouping(random, column));
  const candidates = columns.flatMap((column) => Object.values(measuresOf(column)));
  const measures = [rowCount, ...random.sample(candidates, 5)];
  const termsOf = (list: { term: string }[]) => list.map(({ term }) => term).join();
  return { groupings, measures, query: { group: termsOf(groupings), measure: termsOf(measures) } };
}

export function aggregate(rows: readonly Cells[], groupings: Grouping[], measures: Measure[]) {
  const groups = new Map<string, { keys: Cell[]; members: Cells[] }>();
  if (groupings.length === 0) groups.set("[]", { keys: [], members: [] });
  for (const row of rows) {
    const keys = groupings.map(({ column, keyOf }) => {
      const value = valueIn(row, column);
      return value === null ? null : keyOf(value);
    });
    const name = JSON.stringify(keys);
    if (!groups.has(name)) groups.set(name, { keys, members: [] });
    groups.get(name)!.members.push(row);
  }

  const compareKeys = (a: Cell[], b: Cell[]) =>
    groupings
      .map(({ column }, at) => compareCells(a[at]!, b[at]!, { column, descending: false }))
      .find((sign) => sign !== 0) ?? 0;
  return [...groups.values()]
    .sort((a, b) => compareKeys(a.keys, b.keys))
    .map(({ keys, members }) => ({ keys, values: measures.map(({ of }) => of(members)) }));
}
