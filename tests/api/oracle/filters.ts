// Random filters, each with its meaning written three times: for Cartable, the model and DuckDB.
import { compareValues, idColumn, isFlagged, isNumeric, isTemporal, valueIn } from "./cells.ts";
import type { Cell, Cells, Column } from "./cells.ts";
import type { Random } from "../../support/random.ts";
import { randomCell, randomFragment, randomValue } from "./samples.ts";

export interface Filter {
  odata: string;
  holds: (row: Cells) => boolean;
  /** Never NULL, since Cartable's logic has two values. */
  sql: string;
}

const orderings = [
  { odata: "gt", sql: ">", passes: (sign: number) => sign > 0 },
  { odata: "ge", sql: ">=", passes: (sign: number) => sign >= 0 },
  { odata: "lt", sql: "<", passes: (sign: number) => sign < 0 },
  { odata: "le", sql: "<=", passes: (sign: number) => sign <= 0 },
];

const textTests = [
  { odata: "contains", sql: "contains", method: "includes" },
  { odata: "startswith", sql: "starts_with", method: "startsWith" },
  { odata: "endswith", sql: "ends_with", method: "endsWith" },
] as const;

export const sqlLiteral = (cell: Cell): string =>
  typeof cell === "string" ? `'${cell.replaceAll("'", "''")}'` : String(cell);

const odataLiteral = (cell: Cell, column: Column): string =>
  isTemporal(column) ? String(cell) : sqlLiteral(cell);

/** The column as an SQL expression that orders as Cartable does. */
export const sqlOrdered = ({ id, type }: Column): string => (type === "text" ? `place(${id})` : id);

type Condition = (random: Random, column: Column) => Filter;

const negated = ({ odata, holds, sql }: Filter): Filter => ({
  odata: `not (${odata})`,
  holds: (row) => !holds(row),
  sql: `NOT (${sql})`,
});

const equality: Condition = (random, column) => {
  const cell = randomCell(random, column);
  const equal: Filter = {
    odata: `${column.id} eq ${odataLiteral(cell, column)}`,
    holds: (row) => valueIn(row, column) === cell,
    sql: `(${column.id} IS NOT DISTINCT FROM ${sqlLiteral(cell)})`,
  };
  if (random.chance(0.5)) return equal;
  return { ...negated(equal), odata: `${column.id} ne ${odataLiteral(cell, column)}` };
};

const ordering: Condition = (random, column) => {
  const { odata, sql, passes } = random.pick(orderings);
  const bound = randomValue(random, column);
  const sqlBound = sqlOrdered({ ...column, id: sqlLiteral(bound) });
  return {
    odata: `${column.id} ${odata} ${odataLiteral(bound, column)}`,
    holds(row) {
      const value = valueIn(row, column);
      return value !== null && passes(compareValues(value, bound, column));
    },
    sql: `coalesce(${sqlOrdered(column)} ${sql} ${sqlBound}, false)`,
  };
};

const membership: Condition = (random, column) => {
  const cells = random.several(1, 14, () => randomCell(random, column));
  const tests = cells.map((cell) => `(${column.id} IS NOT DISTINCT FROM ${sqlLiteral(cell)})`);
  return {
    odata: `${column.id} in (${cells.map((cell) => odataLiteral(cell, column)).join()})`,
    holds: (row) => cells.includes(valueIn(row, column)),
    sql: `(${tests.join(" OR ")})`,
  };
};

const textTest: Condition = (random, column) => {
  const { odata, sql, method } = random.pick(textTests);
  const fragment = randomFragment(random, String(randomValue(random, column)));
  return {
    odata: `${odata}(${column.id},${sqlLiteral(fragment)})`,
    holds: (row) => (row[column.id] as string | null)?.[method](fragment) ?? false,
    sql: `coalesce(${sql}(${column.id}, ${sqlLiteral(fragment)}), false)`,
  };
};

const flagged: Condition = (_random, { id, type }) => ({
  odata: `flagged(${id})`,
  holds: (row) => isFlagged(row[id] as Cell, type),
  sql: `(typed_${id} IS NOT NULL AND ${id} IS NULL)`,
});

function randomCondition(random: Random, columns: readonly Column[]): Filter {
  const column = random.pick([...columns, idColumn]);
  const conditions = [equality, ordering, ordering, membership];
  if (column.type === "text") conditions.push(textTest, textTest, textTest);
  if (column !== idColumn && (isNumeric(column) || isTemporal(column))) conditions.push(flagged);
  return random.pick(conditions)(random, column);
}

export function randomFilter(random: Random, columns: readonly Column[], depth = 2): Filter {
  if (depth === 0 || random.chance(0.4)) return randomCondition(random, columns);
  if (random.chance(0.25)) return negated(randomFilter(random, columns, depth - 1));

  const word = random.pick(["and", "or"]);
  const parts = random.several(2, 3, () => randomFilter(random, columns, depth - 1));
  return {
    odata: `(${parts.map(({ odata }) => odata).join(` ${word} `)})`,
    holds: (row) => parts[word === "and" ? "every" : "some"](({ holds }) => holds(row)),
    sql: `(${parts.map(({ sql }) => sql).join(` ${word} `)})`,
  };
}
