import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";

export const mebibytes = (bytes: number): string => `${bytes / 2 ** 20} MiB`;

const SPLIT = "Split the file, and upload the parts as separate sheets.";

export function checkSheetSize(rows: number, columns: number): void {
  if (rows > limits.sheetRows) {
    const detail = `The file has more than ${formatCount(limits.sheetRows)} rows, the limit for a sheet.`;
    throw new Problem(422, "too-many-rows", `${detail} ${SPLIT}`);
  }
  if (rows * columns > limits.sheetCells) {
    const detail = `The file has more than ${formatCount(limits.sheetCells)} cells, the limit for a sheet.`;
    throw new Problem(422, "too-many-cells", `${detail} ${SPLIT}`);
  }
}

/** Each table of a file holds its buffers and its report until all are written. */
const MOST_TABLES = 1_000;

export function checkTableCount(count: number): void {
  if (count <= MOST_TABLES) return;
  const detail = `The file has more than ${formatCount(MOST_TABLES)} tables, the limit for one file.`;
  throw new Problem(422, "too-many-sheets", `${detail} Split it, and upload the parts.`);
}

export const tooManyColumns = (line?: number): Problem =>
  new Problem(
    422,
    "too-many-columns",
    `${line ? `The row at line ${line}` : "The table"} has more than ` +
      `${formatCount(limits.sheetColumns)} columns, the limit for a sheet. ${SPLIT}`,
    line ? { line } : {},
  );

export const cellTooLarge = (line: number): Problem =>
  new Problem(
    422,
    "cell-too-large",
    `A cell at line ${line} is past the limit of ${mebibytes(limits.textCellBytes)} of text or ` +
      `${mebibytes(limits.geometryCellBytes)} of geometry. Shorten it, and upload the file again.`,
    { line },
  );

/** No UTF-16 unit takes more than three bytes, so most text needs no measuring. */
export const exceedsBytes = (text: string, limit: number): boolean =>
  text.length > limit / 3 && Buffer.byteLength(text) > limit;
