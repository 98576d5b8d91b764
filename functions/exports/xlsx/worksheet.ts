import type { Column } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isNumberType, toScalar } from "#shared/values/scalars.ts";
import { DAY_MS } from "#shared/values/time.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { cellRefused, cellText, startsLikeFormula } from "../cell-text.ts";
import type { ExportTable } from "../exporter.ts";
import { xmlText } from "../xml-text.ts";
import { openPart, withCodes } from "./markup.ts";
import { formatCode, HEADER_STYLE, QUOTED_STYLE, type Styles } from "./styles.ts";

const MAX_CELL_LENGTH = 32_767;
const SERIAL_OF_1970 = 25_569;
/** 1 March 1900. Excel has no dates before that year, and gives it a leap day that others do not. */
const FIRST_SAFE_SERIAL = 61;
const WIDTHS = { least: 8, most: 60, padding: 2, sampleRows: 200 };

const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0">' +
  '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' +
  "</sheetView></sheetViews>";

const lettersOf = (index: number): string =>
  (index < 26 ? "" : lettersOf(Math.floor(index / 26) - 1)) +
  String.fromCharCode(65 + (index % 26));

/** Inline, because a table of shared strings would have to be held in memory to the end. */
function textCell(reference: string, text: string, style: number): string {
  const styled = style === 0 ? "" : ` s="${style}"`;
  const tag = /^\s|\s$|\n/.test(text) ? '<t xml:space="preserve">' : "<t>";
  return `<c r="${reference}"${styled} t="inlineStr"><is>${tag}${xmlText(withCodes(text))}</t></is></c>`;
}

/** The number that Excel stores for a cell, if it can. */
function numberOf(cell: Cell, { type }: Column): number | undefined {
  if (typeof cell === "number") return cell;
  if (type !== "date" && type !== "datetime") return undefined;
  const serial = toScalar(cell, type) / DAY_MS + SERIAL_OF_1970;
  return serial >= FIRST_SAFE_SERIAL ? serial : undefined;
}

function cellWriter(sheet: string, column: Column, letters: string, style: number) {
  return (cell: Cell, line: number): string => {
    if (cell === null) return "";
    const reference = `${letters}${line}`;
    if (typeof cell === "boolean") {
      return `<c r="${reference}" s="${style}" t="b"><v>${Number(cell)}</v></c>`;
    }
    const number = numberOf(cell, column);
    if (number !== undefined) return `<c r="${reference}" s="${style}"><v>${number}</v></c>`;

    const text = cellText(cell, column);
    if (text.length > MAX_CELL_LENGTH) {
      const fault =
        `in ${quote(sheet)} has ${formatCount(text.length)} characters, ` +
        `and an Excel cell holds ${formatCount(MAX_CELL_LENGTH)}`;
      throw cellRefused("cell-too-long-for-xlsx", column, line - 1, fault);
    }
    return textCell(reference, text, startsLikeFormula(text) ? QUOTED_STYLE : 0);
  };
}

/** In characters. Excel shows a number that is wider than its column as ####. */
function widthOf(column: Column, sample: Cell[]): number {
  const lengths = sample.map((cell) => (cell === null ? 0 : cellText(cell, column).length));
  const ornaments = isNumberType(column.type) ? (formatCode(column)?.length ?? 0) : 0;
  const widest = Math.max(column.name.length, Math.max(0, ...lengths) + ornaments, WIDTHS.least);
  return Math.min(widest + WIDTHS.padding, WIDTHS.most);
}

function heading(columns: readonly Column[], firstRows: Cell[][]): string {
  const sample = firstRows.slice(0, WIDTHS.sampleRows);
  const widths = columns.map((column, at) => {
    const cells = sample.map((row) => row[at]!);
    return `<col min="${at + 1}" max="${at + 1}" width="${widthOf(column, cells)}" customWidth="1"/>`;
  });
  const header = columns.map(({ name }, at) => textCell(`${lettersOf(at)}1`, name, HEADER_STYLE));
  const cols = widths.length > 0 ? `<cols>${widths.join("")}</cols>` : "";
  return `${FROZEN_HEADER}${cols}<sheetData><row r="1">${header.join("")}</row>`;
}

export async function* worksheetXml(table: ExportTable, styles: Styles): AsyncGenerator<string> {
  const { name, columns, rowCount } = table;
  const writers = columns.map((column, at) =>
    cellWriter(name, column, lettersOf(at), styles.indexOf(column)),
  );
  let line = 1;
  const writeRow = (row: Cell[]) => {
    line++;
    return `<row r="${line}">${writers.map((write, at) => write(row[at]!, line)).join("")}</row>`;
  };

  const lastCell = `${lettersOf(Math.max(columns.length - 1, 0))}${rowCount + 1}`;
  yield `${openPart("worksheet")}<dimension ref="A1:${lastCell}"/>`;
  for await (const rows of table.rows(columns)) {
    // The widths come before the rows, and are judged by the first of them.
    if (line === 1) yield heading(columns, rows);
    yield rows.map(writeRow).join("");
  }
  if (line === 1) yield heading(columns, []);
  yield "</sheetData></worksheet>";
}
