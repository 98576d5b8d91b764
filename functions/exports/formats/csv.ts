import type { Column } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { isPlaceholder, readBoolean } from "../../importers/columns/words.ts";
import { cellText, startsLikeFormula } from "../cell-text.ts";
import type { Exporter } from "../exporter.ts";

const BYTE_ORDER_MARK = "\ufeff";
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;
/** Without a digit, a separator or a space at either end, no reader takes it for anything else. */
const PLAIN_WORDS = /^\p{L}[\p{L}\p{M} _.'()/&-]*(?<! )$/u;

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** Text that already has such an apostrophe gets another, so that an import can take one off. */
function disarmed(text: string): string {
  const needsApostrophe = startsLikeFormula(text.replace(/^'+/, "")) && !NEGATIVE_NUMBER.test(text);
  return needsApostrophe ? `'${text}` : text;
}

function textField(text: string): string {
  const isPlain = PLAIN_WORDS.test(text) && readBoolean(text) === undefined && !isPlaceholder(text);
  // Excel takes a file that starts with a bare ID for another format.
  return isPlain && !text.startsWith("ID") ? text : quoted(disarmed(text));
}

function field(cell: Cell, column: Column): string {
  if (cell === null) return "";
  if (typeof cell === "string" && (column.type === "text" || isFlagged(cell, column.type))) {
    return textField(cell);
  }
  const text = cellText(cell, column);
  return typeof cell === "object" ? quoted(text) : text;
}

/** Readers skip a blank line, so a lone empty cell is quoted. */
const line = (fields: string[]): string => `${fields.join(",") || '""'}\r\n`;

export const csv: Exporter = {
  mediaType: "text/csv; charset=utf-8",
  async *write([table], { bom }) {
    const { columns } = table!;
    yield (bom ? BYTE_ORDER_MARK : "") + line(columns.map(({ name }) => textField(name)));
    for await (const rows of table!.rows(columns)) {
      yield rows.map((row) => line(row.map((cell, at) => field(cell, columns[at]!)))).join("");
    }
  },
};
