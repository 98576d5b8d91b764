import type { Column } from "#shared/api/sheets.ts";
import { builtInFormats } from "#shared/formulas/built-in-formats.ts";
import { isNumberType } from "#shared/values/scalars.ts";
import { attribute, openPart } from "./markup.ts";

/** Indexes of the styles that every file has. */
export const HEADER_STYLE = 1;
/** Marks a cell as if it had been typed after an apostrophe, so that it stays text when edited. */
export const QUOTED_STYLE = 2;

const FIXED_STYLES = [
  '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>',
  '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1" quotePrefix="1"/>',
  '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/>',
];
/** Lower ids belong to Excel's own formats. */
const FIRST_FORMAT_ID = 164;

/** Excel needs none, but without it LibreOffice takes a boolean for 1 or 0. */
export const BOOLEAN_FORMAT = '"TRUE";"TRUE";"FALSE"';

function numberFormat({ type, format = {} }: Column): string | undefined {
  const { style = "plain", currency, grouping = style === "currency" } = format;
  const isPlain = style === "plain" && !grouping && !format.decimals;
  // General shows the digits that each number has, but a long whole number as 1.23E+11.
  if (isPlain) return type === "integer" ? "0" : undefined;

  const decimals = format.decimals ?? (type === "integer" || style === "percent" ? 0 : 2);
  const digits = (grouping ? "#,##0" : "0") + (decimals > 0 ? `.${"0".repeat(decimals)}` : "");
  if (style === "percent") return `${digits}%`;
  const symbol = style === "currency" && currency?.replace(/[^\p{L}\p{Sc}.]/gu, "");
  if (!symbol) return digits;
  return /\p{Sc}/u.test(symbol) ? `[$${symbol}]${digits}` : `${digits}\\ [$${symbol}]`;
}

/** Excel's code for showing a column's values. Undefined means General. */
export function formatCode(column: Column): string | undefined {
  if (column.type === "boolean") return BOOLEAN_FORMAT;
  if (column.type === "date") return "yyyy\\-mm\\-dd";
  if (column.type === "datetime") return "yyyy\\-mm\\-dd\\ hh:mm:ss";
  return isNumberType(column.type) ? numberFormat(column) : undefined;
}

const list = (tag: string, items: readonly string[]): string =>
  items.length > 0 ? `<${tag} count="${items.length}">${items.join("")}</${tag}>` : "";

const font = (weight: string) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
const fill = (pattern: string) => `<fill><patternFill patternType="${pattern}"/></fill>`;

/** By their number, these follow the reader's own settings for dates and separators. */
const BUILT_IN_IDS = new Map([...builtInFormats].map(([id, code]) => [code, id]));

/** The cell styles of one file: the fixed ones, and one for each format that its cells have. */
export class Styles {
  private readonly indexes = new Map<string, number>();

  constructor(codes: Iterable<string | undefined>) {
    for (const code of new Set(codes)) {
      if (code !== undefined) this.indexes.set(code, FIXED_STYLES.length + this.indexes.size);
    }
  }

  indexOf(code: string | undefined): number {
    return code === undefined ? 0 : this.indexes.get(code)!;
  }

  toXml(): string {
    const formats = [...this.indexes.keys()].map((code, at) => ({
      code,
      id: BUILT_IN_IDS.get(code) ?? FIRST_FORMAT_ID + at,
    }));
    const definitions = formats
      .filter(({ id }) => id >= FIRST_FORMAT_ID)
      .map(({ code, id }) => `<numFmt numFmtId="${id}" formatCode="${attribute(code)}"/>`);
    const styles = formats.map(
      ({ id }) =>
        `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`,
    );
    return [
      openPart("styleSheet"),
      list("numFmts", definitions),
      list("fonts", [font(""), font("<b/>")]),
      list("fills", [fill("none"), fill("gray125")]),
      list("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
      list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list("cellXfs", [...FIXED_STYLES, ...styles]),
      list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      "</styleSheet>",
    ].join("");
  }
}
