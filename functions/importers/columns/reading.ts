import type { ColumnChoices } from "#shared/api/import-choices.ts";
import type { ColumnFormat } from "#shared/api/sheets.ts";
import type { DateOrder } from "#shared/parsing/dates.ts";
import type { Axis } from "#shared/parsing/degrees.ts";
import type { DecimalMark } from "#shared/parsing/numbers.ts";
import type { ColumnType } from "#shared/values/cell.ts";

/** The reasons for a decision that the file did not make. */
export const CHOSEN = "It was chosen.";
export const KEPT = "The sheet's column has it.";
export const HINTED = "The file leaves it open, and the sheet's last file had it so.";

export interface NumberReading {
  kind: "number";
  mark: DecimalMark;
  /** `%`, a currency, or empty. A cell with another unit does not fit. */
  unit: string;
  /** Whether `12E3` is a number here. */
  bareExponents: boolean;
  /** Whether `007` is a number here. */
  codes?: boolean;
  /** Whether a fraction does not fit. */
  whole?: boolean;
}

export interface DateReading {
  kind: "date" | "datetime";
  order: DateOrder;
  /** Every cell was seen to be a date such as 2024-03-01, so none needs checking again. */
  allIso?: boolean;
}

/** Dates or times written as numbers. */
export interface CountedTimeReading {
  kind: "counted-time";
  type: "date" | "datetime";
  /** Since 1970, since a spreadsheet's 1900, or digits such as 20240301. */
  unit: "seconds" | "milliseconds" | "spreadsheet-days" | "compact-dates";
}

/** How a column's text becomes cells. Plain data, so that it can be stored, shown or overridden. */
export type Reading =
  | { kind: "text" | "verbatim" | "boolean" | "yes-or-no" | "geometry" }
  | NumberReading
  | DateReading
  | CountedTimeReading
  | { kind: "degrees"; axis: Axis };

/** One way to take a column, with what there is to say about it. */
export interface Proposal<Kind extends Reading = Reading> {
  type: ColumnType;
  format?: ColumnFormat;
  reading: Kind;
  /** How many cells it reads. */
  fits: number;
  /** Completes "12 of 15 cells are …". */
  description: string;
  /** The style that its cells were read in, where they have one. */
  styles?: ColumnChoices;
  decisions?: { topic: string; value: string; reason: string }[];
  warnings?: { code: string; detail: string }[];
}

/** What bears on a column besides its own cells. */
export interface Conventions {
  /** The file seems to come from where commas mark decimals and days come first. */
  continental: boolean;
  /** The file marks its strings, so a marked `12` is meant as text. */
  quotesMarkText: boolean;
  /** What the other columns prove. */
  mark?: DecimalMark | undefined;
  order?: DateOrder | undefined;
  chosen: ColumnChoices;
  hinted: ColumnChoices;
  kept?: ColumnType | undefined;
  isDeclaredText?: boolean | undefined;
}
