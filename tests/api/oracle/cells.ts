// What cells mean, written apart from the product's own code so that the two can disagree.

export const types = ["text", "integer", "number", "boolean", "date", "datetime"] as const;
export type Type = (typeof types)[number];
export type Value = string | number | boolean;
export type Cell = Value | null;
export type Cells = Record<string, Cell>;

export interface Column {
  id: string;
  name: string;
  type: Type;
  default?: Cell;
}

export const idColumn: Column = { id: "_id", name: "_id", type: "integer" };

export const isNumeric = ({ type }: Column) => type === "integer" || type === "number";
export const isTemporal = ({ type }: Column) => type === "date" || type === "datetime";

const DATE = /^\d{4}-\d\d-\d\d$/;
const DATETIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;

export function isFlagged(cell: Cell, type: Type): boolean {
  if (typeof cell !== "string" || type === "text") return false;
  if (type === "date") return !DATE.test(cell);
  return type !== "datetime" || !DATETIME.test(cell);
}

/** A cell as queries see it: a flagged one is empty. */
export function valueIn(row: Cells, { id, type }: Column): Cell {
  const cell = row[id] as Cell;
  return isFlagged(cell, type) ? null : cell;
}

const collator = new Intl.Collator("en", { numeric: true });

export function compareValues(a: Value, b: Value, column: Column): number {
  if (a === b) return 0;
  if (column.type === "text") return collator.compare(String(a), String(b)) || (a < b ? -1 : 1);
  if (isTemporal(column)) return Date.parse(String(a)) - Date.parse(String(b));
  return Number(a) - Number(b);
}

export function fold(text: string): string {
  const unaccented = text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
  return unaccented
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replaceAll("æ", "ae")
    .replaceAll("ø", "o")
    .replaceAll("ł", "l")
    .replaceAll("ς", "σ");
}

function read(text: string, type: Type): Value | undefined {
  const number = NUMBER.test(text) ? Number(text) : undefined;
  const instant = DATE.test(text) ? `${text}T00:00:00.000Z` : DATETIME.exec(text)?.[0];
  switch (type) {
    case "text":
      return text;
    case "number":
      return number;
    case "integer":
      return Number.isInteger(number) ? number : undefined;
    case "boolean":
      return /^(true|yes|1|false|no|0)$/i.test(text) ? /^[ty1]/i.test(text) : undefined;
    case "date":
      return instant?.endsWith("T00:00:00.000Z") ? instant.slice(0, 10) : undefined;
    case "datetime":
      return instant;
  }
}

/** A cell after its column is retyped. One that does not fit stays as its text. */
export function convert(cell: Cell, type: Type): Cell {
  if (cell === null) return null;
  if (typeof cell === "boolean" && (type === "integer" || type === "number")) return Number(cell);
  return read(String(cell), type) ?? String(cell);
}
