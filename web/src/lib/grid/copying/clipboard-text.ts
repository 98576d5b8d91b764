import type { Column } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { Region } from "#shared/values/format-cell.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { writeCell } from "../../editing/typed/cells.ts";

export interface ClipboardText {
  "text/plain": string;
  "text/html": string;
}

interface Written {
  text: string;
  /** A spreadsheet must not read it as a number, a date or a formula. */
  isText: boolean;
}

/** Those that already start with an apostrophe get another, so that a paste can take one off. */
const LOOKS_LIKE_FORMULA = /^'*[=+\-@]/;

/** The marks by which Excel and LibreOffice know a cell of text. */
const AS_TEXT = String.raw` style='mso-number-format:"\@";white-space:pre-wrap' sdnum="1033;0;@"`;
const LINE_BREAK = '<br style="mso-data-placement:same-cell">';

function write(column: Column, cell: Cell, region: Region): Written {
  if (typeof cell === "boolean") return { text: cell ? "TRUE" : "FALSE", isText: false };
  const isText = column.type === "text" || isFlagged(cell, column.type);
  return { text: writeCell(column, cell, region), isText };
}

function plainCell({ text, isText }: Written): string {
  const guarded = isText && LOOKS_LIKE_FORMULA.test(text) ? `'${text}` : text;
  return /[\t\r\n]|^"/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

function htmlCell({ text, isText }: Written): string {
  const escaped = text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<td${isText ? AS_TEXT : ""}>${escaped.replace(/\r\n?|\n/g, LINE_BREAK)}</td>`;
}

export function clipboardText(
  columns: readonly Column[],
  rows: readonly Cell[][],
  { withHeadings = false, ...region }: Region & { withHeadings?: boolean } = {},
): ClipboardText {
  const lines = rows.map((cells) => cells.map((cell, at) => write(columns[at]!, cell, region)));
  if (withHeadings) lines.unshift(columns.map(({ name }) => ({ text: name, isText: true })));
  return blockText(lines);
}

/** A block of cells as spreadsheets take it: tab-separated text, and a table that keeps text as text. */
export function blockText(lines: Written[][]): ClipboardText {
  const tableRows = lines.map((line) => `<tr>${line.map(htmlCell).join("")}</tr>`);
  return {
    "text/plain": lines.map((line) => line.map(plainCell).join("\t")).join("\r\n"),
    "text/html": `<meta charset="utf-8"><table>${tableRows.join("")}</table>`,
  };
}
