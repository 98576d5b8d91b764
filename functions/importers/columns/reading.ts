import type { ColumnFormat } from "#shared/api/sheets.ts";
import type { DateOrder } from "#shared/parsing/dates.ts";
import type { Axis } from "#shared/parsing/degrees.ts";
import type { DecimalMark } from "#shared/parsing/numbers.ts";
import type { ColumnType } from "#shared/values/cell.ts";

export interface NumberReading {
  kind: "number";
  mark: DecimalMark;
  /** `%`, a currency, or empty. A cell with another unit does not fit. */
  unit: string;
  /** Whether `12E3` is a number here. */
  bareExponents: boolean;
}

/** How a column's text becomes cells. Plain data, so that it can be stored, shown or overridden. */
export type Reading =
  | { kind: "text" | "boolean" | "geometry" | "compact-date" }
  | NumberReading
  | { kind: "date" | "datetime"; order: DateOrder }
  | { kind: "epoch"; unit: "seconds" | "milliseconds" }
  | { kind: "degrees"; axis: Axis };

/** One way to take a column, with what there is to say about it. */
export interface Proposal {
  type: ColumnType;
  format?: ColumnFormat;
  reading: Reading;
  /** How many cells it reads. */
  fits: number;
  /** Completes "12 of 15 cells are …". */
  description: string;
  decisions?: { topic: string; value: string; reason: string }[];
  warnings?: { code: string; detail: string }[];
}

/** What the rest of the file suggests, for a column whose own cells leave a choice. */
export interface Conventions {
  /** The file seems to come from where commas mark decimals and days come first. */
  continental: boolean;
  mark?: DecimalMark | undefined;
  order?: DateOrder | undefined;
}
