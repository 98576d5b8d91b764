import { parseR1C1Range, parseStructRef } from "@borgar/fx";
import { limits } from "../limits.ts";
import {
  orderedSpan,
  parseAddress,
  SHEET_COLUMNS,
  SHEET_ROWS,
  type Area,
  type Position,
  type Span,
} from "./addresses.ts";
import type { Place, TableReference, TableSection } from "./tree.ts";

// The parts of a reference. Each reader looks at `text` from `start` and says how much it took.

export interface Found<T> {
  value: T;
  length: number;
}

export function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0];
}

const LETTER = String.raw`[\p{L}\p{M}\p{N}\p{So}_.\\?]`;
export const WORD = new RegExp(String.raw`[\p{L}\p{So}_\\]${LETTER}*`, "uy");

const QUOTED_PLACE = /'(?:[^']|'')+'!/y;
/** It never starts inside a word, or each of many dots would be searched from to their end. */
const PLAIN_PLACE = new RegExp(
  String.raw`(?<!${LETTER})(?:\[[^[\]]+\]${LETTER}*|${LETTER}+)(?::${LETTER}+)?!`,
  "uy",
);

/** `Sheet1!`, `'Jan:Dec'!`, `[1]Sheet1!` or `'C:\[Rates.xls]Sheet1'!`. */
export function readPlace(
  text: string,
  start: number,
  isSheet?: (name: string) => boolean,
): Found<Place> | undefined {
  const quoted = matchAt(QUOTED_PLACE, text, start);
  const written = quoted ?? matchAt(PLAIN_PLACE, text, start);
  if (written === undefined) return undefined;
  const inner = quoted ? quoted.slice(1, -2).replaceAll("''", "'") : written.slice(0, -1);
  const { length } = written;
  // Unlike one of Excel's, a sheet here may be called Q1/Q2 or [draft].
  if (quoted && isSheet?.(inner)) return { value: { sheet: inner }, length };

  const [, folder, file, rest = inner] = /^([^[]*[\\/:]|)\[([^\]]+)\](.*)$/s.exec(inner) ?? [];
  if (file === undefined && /[\\/]/.test(inner)) return { value: { workbook: inner }, length };
  const [sheet, lastSheet, ...more] = rest.split(":");
  // In A1:Sheet1!B2 the colon joins two references.
  if (!quoted && lastSheet !== undefined && parseAddress(sheet!)) return undefined;
  const value: Place = {
    ...(file !== undefined && { workbook: folder! + file }),
    ...(more.length > 0 ? { sheet: rest } : sheet && { sheet, ...(lastSheet && { lastSheet }) }),
  };
  return { value, length };
}

const wholeToken = (pattern: string) =>
  new RegExp(String.raw`(?:${pattern})(?!${LETTER}|[(![$])`, "iuy");
const [COLUMN, ROW] = [String.raw`\$?[A-Z]{1,3}`, String.raw`\$?\d{1,7}`];
const A1 = wholeToken(`${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW}`);
/** A sheet here may be longer than Excel's. */
const LAST_ROW = limits.sheetRows + SHEET_ROWS;

function spanOf(ends: string[], indexOf: (end: string) => number): Span | null {
  const [first, last = first] = ends as [string, string?];
  if (first === "") return null;
  return orderedSpan({
    first: indexOf(first),
    last: indexOf(last),
    firstFixed: first.startsWith("$"),
    lastFixed: last.startsWith("$"),
  });
}

const fits = (span: Span | null, size: number) => !span || (span.first >= 0 && span.last < size);

export function readA1(text: string, start: number): Found<Area> | undefined {
  const written = matchAt(A1, text, start);
  if (written === undefined) return undefined;
  const corners = written.split(":").map((end) => /^(\$?[A-Z]+|)(.*)$/i.exec(end)!);
  const letters = corners.map((corner) => corner[1]!);
  const digits = corners.map((corner) => corner[2]!);
  const columns = spanOf(letters, (end) => parseAddress(`${end}1`)?.column ?? Infinity);
  const rows = spanOf(digits, (end) => Number(end.replace("$", "")) - 1);
  // A1048577 is a name, but $A$1048577 and A2:A1048577 cannot be.
  const rowCount = /[$:]/.test(written) ? LAST_ROW : SHEET_ROWS;
  if (!fits(rows, rowCount) || !fits(columns, SHEET_COLUMNS)) return undefined;
  return { value: { rows, columns }, length: written.length };
}

const [R, C] = ["R", "C"].map((axis) => String.raw`${axis}(?:\[[+-]?\d+\]|\d+)?`) as [
  string,
  string,
];
const R1C1 = wholeToken(`${R}${C}(?::${R}${C})?|${R}(?::${R})?|${C}(?::${C})?`);

export function readR1C1(text: string, start: number, anchor: Position): Found<Area> | undefined {
  const written = matchAt(R1C1, text, start);
  const range = written && parseR1C1Range(written);
  if (!range) return undefined;
  const span = (axis: "r" | "c", origin: number, size: number): Span | null => {
    const [first, last] = [range[`${axis}0`], range[`${axis}1`]];
    if (first == null || last == null) return null;
    const [firstFixed, lastFixed] = [range[`$${axis}0`] === true, range[`$${axis}1`] === true];
    const moved = (by: number) => (origin + by < 0 ? origin + by + size : origin + by);
    return orderedSpan({
      first: firstFixed ? first : moved(first),
      last: lastFixed ? last : moved(last),
      firstFixed,
      lastFixed,
    });
  };
  const rows = span("r", anchor.row, SHEET_ROWS);
  const columns = span("c", anchor.column, SHEET_COLUMNS);
  return fits(rows, LAST_ROW) && fits(columns, SHEET_COLUMNS)
    ? { value: { rows, columns }, length: written.length }
    : undefined;
}

const IN_BRACKETS = String.raw`(?:'.|[^[\]'])`;
const TABLE_PART = new RegExp(String.raw`\[(?:${IN_BRACKETS}|\[${IN_BRACKETS}*\])*\]`, "sy");
const ONE_COLUMN = new RegExp(String.raw`^\[(@?)(?![#@])(${IN_BRACKETS}+)\]$`, "s");
/** Two columns with every character escaped, and their sections. The library is slow to refuse more. */
const LONGEST_TABLE_PART = 4 * limits.nameLength + 64;

/** What follows a table's name: `[Amount]`, `[@price]` or `[[#Totals],[a]:[b]]`. */
export function readTablePart(
  text: string,
  start: number,
): Found<Pick<TableReference, "sections" | "columns">> | undefined {
  const written = matchAt(TABLE_PART, text, start);
  if (written === undefined) return undefined;
  const { length } = written;
  // A lone column may hold spaces and signs without a second pair of brackets.
  const [, at, column] = ONE_COLUMN.exec(written) ?? [];
  if (column !== undefined) {
    const columns = [column.replace(/'(.)/gs, "$1")];
    return { value: { sections: at ? ["this row"] : [], columns }, length };
  }
  if (length > LONGEST_TABLE_PART) return undefined;
  const part = parseStructRef(written.replace(/\](\s*);/g, "]$1,"));
  if (!part) return undefined;
  const sections = (part.sections ?? []) as TableSection[];
  return { value: { sections, columns: part.columns ?? [] }, length };
}
