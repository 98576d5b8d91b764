import type { Geometry } from "geojson";
import type { ColumnFormat } from "#shared/api/sheets.ts";
import { limits } from "#shared/limits.ts";
import type { PlacedRow } from "./layout/body.ts";

/** A number that the file shows in a certain way. Cells of one style should share the `format`. */
export interface FormattedNumber {
  type: "formatted";
  value: number;
  format: ColumnFormat;
}

/** A value that the file itself spells out, so that it is never taken for a string. */
export interface Literal {
  type: "literal";
  text: string;
}

export type SourceValue =
  null | undefined | string | number | boolean | Geometry | FormattedNumber | Literal;

/** A number from its digits, as in JSON. Past 2^53 the digits are kept, and make the column text. */
export function numberValue(digits: string): SourceValue {
  const value = Number(digits);
  const isExact = Number.isFinite(value) && (Number.isSafeInteger(value) || /[.eE]/.test(digits));
  return isExact ? value : { type: "literal", text: digits };
}

/** A date or a time from ISO 8601: `2024-03-01`, `2024-03-01T09:30:00`, or that with a zone. */
export const timeValue = (iso: string): SourceValue => ({ type: "literal", text: iso });

/** Stands for a geometry in the row's text, since few are ever needed as JSON. */
const GEOMETRY_TEXT = "{}";

function textOf(value: SourceValue): string {
  if (typeof value !== "object") return String(value ?? "");
  if (value === null) return "";
  if (value.type === "literal") return value.text;
  return value.type === "formatted" ? String(value.value) : GEOMETRY_TEXT;
}

/** A row's values as text, for finding the header and for the report. */
export const cellTexts = (values: readonly SourceValue[]): string[] => Array.from(values, textOf);

/** The number or the geometry that a value is, if any. */
function typedOf(value: SourceValue): number | Geometry | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? value : undefined;
  if (typeof value !== "object" || value === null || value.type === "literal") return undefined;
  return value.type === "formatted" ? value.value : value;
}

/** Presents typed values as a row of text, which is what the type inference reads. */
export class TypedRow implements PlacedRow {
  text = "";
  count = 0;
  line = 0;
  readonly starts = new Int32Array(limits.sheetColumns);
  readonly ends = new Int32Array(limits.sheetColumns);
  readonly quoted = new Uint8Array(limits.sheetColumns);
  readonly typed: (number | Geometry | undefined)[] = [];
  private readonly cells: string[] = [];

  /** @param least The width of a row however few values it has. */
  constructor(private readonly least = 0) {}

  get width(): number {
    return Math.max(this.least, this.count);
  }

  /** Becomes the next row. */
  fill(values: readonly SourceValue[]): this {
    const { cells, starts, ends } = this;
    this.line++;
    this.count = 0;
    cells.length = values.length;
    let offset = 0;
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      const cell = (cells[index] = textOf(value));
      this.typed[index] = typedOf(value);
      this.quoted[index] = typeof value === "string" ? 1 : 0;
      starts[index] = offset;
      ends[index] = offset += cell.length;
      if (cell !== "") this.count = index + 1;
    }
    this.text = cells.join("");
    return this;
  }

  cell(index: number): string {
    if (index >= this.count) return "";
    const value = this.typed[index];
    return typeof value === "object" ? JSON.stringify(value) : this.cells[index]!;
  }
}
