import { printable } from "./text.ts";

export type TableRow = readonly (string | number)[];

const GAP = "  ";
/** On a terminal. In a pipe nothing is cut. */
const WIDEST_CELL = 40;
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/gu;

/** In a terminal's cells. */
const widthOf = (text: string): number =>
  text.replace(/\p{M}/gu, "").replace(WIDE, "..").replace(/./gsu, ".").length;

function textOf(cell: string | number): string {
  const text = printable(String(cell));
  if (!process.stdout.isTTY || text.length <= WIDEST_CELL) return text;
  return `${text.slice(0, WIDEST_CELL - 1).toWellFormed()}…`;
}

/** Lines up any row like those of the sample. A column that has numbers is set to the right. */
export function tableLayout(sample: readonly TableRow[]): (row: TableRow) => string {
  const columns = (sample[0] ?? []).map((_, index) => {
    const cells = sample.map((row) => row[index] ?? "");
    const widest = cells.reduce<number>((most, cell) => Math.max(most, widthOf(textOf(cell))), 0);
    const isNumeric = cells.some((cell) => typeof cell === "number");
    return { width: Math.min(widest, 2 * WIDEST_CELL), isNumeric };
  });
  return (row) =>
    columns
      .map(({ width, isNumeric }, index) => {
        const text = textOf(row[index] ?? "");
        const padding = " ".repeat(Math.max(width - widthOf(text), 0));
        return isNumeric ? padding + text : text + padding;
      })
      .join(GAP)
      .trimEnd();
}

/** The first row is the header. */
export const tableLines = (rows: readonly TableRow[]): string[] => rows.map(tableLayout(rows));
