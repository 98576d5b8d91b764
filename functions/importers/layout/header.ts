import { Problem } from "#shared/problem.ts";
import { cellKind, type CellKind } from "../columns/cell-kind.ts";
import { CHOSEN, HINTED } from "../columns/reading.ts";
import type { Guidance } from "../importer.ts";
import type { ReportBuilder } from "../report.ts";
import { detached } from "../text-row.ts";
import { hasText, usualWidth, type SampleRow } from "./sample-row.ts";

export interface Header {
  /** As written, so some may be empty. None where the table has no header. */
  names: string[];
  /** The number of cells that a row should have. */
  width: number;
  /** The header's own line, or 0 where there is none. */
  line: number;
  /** Rows that start on this line or later are data. */
  dataLine: number;
}

/** Titles and notes are looked for this far down. */
const PREAMBLE_ROWS = 100;
const LIST_TITLES = 5;
const TYPED_SHARE = 0.6;

const ABOVE = "It stands above the table.";

const UNIT =
  /^([[(]\D.*[\])]|[\p{Sc}%]|°[CF]?|[kcm]?[mg]|m[²³23]|kWh?|h?Pa|k?m\/[sh]|EUR|USD|GBP)$/u;

const filled = (row: SampleRow) => row.cells.filter(Boolean).length;
const isValue = (kind: CellKind) => kind !== "text" && kind !== "missing";
const isYear = (cell: string) => /^(1[89]|20)\d\d$/.test(cell);

/** Years in order, or the column numbers that pandas writes, name columns though they are numbers. */
function isNumberedHeader(cells: string[]): boolean {
  const values = cells.filter((cell) => isValue(cellKind(cell)));
  if (values.length < 2) return false;
  const steps = values.slice(1).map((cell, at) => Math.sign(Number(cell) - Number(values[at])));
  if (values.every(isYear)) return steps.every((step) => step !== 0 && step === steps[0]);
  return values.length > 2 && cells.filter(Boolean).every((cell, at) => cell === String(at));
}

const hasOnlyLabels = ({ cells }: SampleRow) =>
  !cells.some((cell) => isValue(cellKind(cell))) || isNumberedHeader(cells);

/** For each column, the kind of value that most of these rows have in it, if any. */
function columnKinds(rows: SampleRow[], width: number): (CellKind | undefined)[] {
  return Array.from({ length: width }, (_, column) => {
    const kinds = rows
      .map((row) => cellKind(row.cells[column] ?? ""))
      .filter((kind) => kind !== "missing");
    const values = kinds.filter(isValue);
    return values.length >= kinds.length * TYPED_SHARE ? values[values.length >> 1] : undefined;
  });
}

/** In a single column, only comments, or a gap and then a name over values, mark off a title. */
function findListStart(sample: SampleRow[]): SampleRow | undefined {
  const rows = sample.filter((row) => hasText(row) && !/^# /.test(row.cells[0]!));
  const firstValue = rows.findIndex((row) => !hasOnlyLabels(row));
  const name = rows[firstValue - 1];
  if (!name || firstValue === 1 || firstValue > LIST_TITLES) return rows[0];

  const followsGap = !hasText(sample[sample.indexOf(name) - 1]!);
  return followsGap && compare(name, rows.slice(firstValue)).labels > 0 ? name : rows[0];
}

/** The table's first row: past comments, and past any rows that a fuller one shows to be titles. */
function findFirstRow(sample: SampleRow[]): SampleRow | undefined {
  const withText = sample.filter(hasText);
  const unmarked = withText.filter((row) => !row.cells[0]!.startsWith("#"));
  const width = usualWidth(unmarked.length > 0 ? unmarked : withText);
  if (width === 1) return findListStart(sample);

  const isComment = (row: SampleRow) => /^#.*\s/.test(row.cells[0]!) && row.width !== width;
  const rows = withText.filter((row) => !isComment(row)).slice(0, PREAMBLE_ROWS);
  const fullest = Math.min(width, Math.max(...rows.map(filled)));

  let first = rows[0];
  let mostAbove = 0;
  for (const [index, row] of rows.entries()) {
    const above = rows[index - 1];
    const cells = Math.min(filled(row), width);
    if (above && cells > mostAbove) {
      const followsGap = !hasText(sample[sample.indexOf(row) - 1]!);
      const widens = above.width < row.width && row.width === width;
      const isSetApart = mostAbove === 1 ? followsGap || widens : followsGap && widens;
      // A header may leave the corner over the row labels empty.
      const underHeader = above === first && !above.cells[0] && filled(above) === cells - 1;
      const overshadows = followsGap || (!underHeader && mostAbove <= Math.ceil(cells / 2));
      if (isSetApart || (overshadows && namesColumns(row, rows.slice(index + 1), mostAbove))) {
        first = row;
      }
    }
    mostAbove = Math.max(mostAbove, cells);
    if (mostAbove >= fullest) break;
  }
  return first;
}

/** Whether a row is so clearly a header that what stands above it can be left out. */
function namesColumns(row: SampleRow, below: SampleRow[], mostAbove: number): boolean {
  if (isNumberedHeader(row.cells)) return true;
  const { labels, values } = compare(row, below);
  if (labels > 0) return values === 0;
  // In a table of text a header looks like any row, so only titles of one or two cells give way.
  return hasOnlyLabels(row) && (mostAbove === 1 || mostAbove * 2 < filled(row));
}

/** Counts the cells of a row that are unlike the values below them, and those that are like them. */
function compare(row: SampleRow, below: SampleRow[]): { labels: number; values: number } {
  const kinds = columnKinds(below, row.cells.length);
  let labels = 0;
  let values = 0;
  row.cells.forEach((cell, column) => {
    const kind = cellKind(cell);
    if (!kinds[column] || kind === "missing") return;
    if (kind === kinds[column]) values++;
    else labels++;
  });
  return { labels, values };
}

/** Why the row is the header, or `undefined` where it is data. */
function headerReason(row: SampleRow, below: SampleRow[]): string | undefined {
  const { labels, values } = compare(row, below);
  if (labels > 0 && labels * 4 >= values) return "It has names over columns of values.";
  if (isNumberedHeader(row.cells))
    return "Its numbers run in order, as years or column numbers do.";
  if (hasOnlyLabels(row)) return "It is the table's first row, and holds no numbers or dates.";

  const isLoneYear = (cell: string, column: number) =>
    isYear(cell) && !below.some((other) => /^\d{4}$/.test(other.cells[column] ?? ""));
  const isLabel = (cell: string, column: number) =>
    !isValue(cellKind(cell)) || isLoneYear(cell, column);
  if (below.length > 0 && row.cells.every(isLabel)) return "It has a year over other values.";
  if (labels > 0 && row.cells.every(Boolean) && !isValue(cellKind(row.cells[0]!))) {
    return "It has names over some columns of values.";
  }
  return below.length > 0 && values === 0 ? "It is unlike the rows below it." : undefined;
}

/** Whether one of a row's cells stands again in its column, other than in a repeat of the row. */
function recursBelow({ cells }: SampleRow, below: SampleRow[]): boolean {
  const others = below.filter((row) => row.cells.join() !== cells.join());
  return cells.some((cell, column) => cell && others.some((row) => row.cells[column] === cell));
}

const namesEachColumn = (names: string[], row: SampleRow) =>
  new Set(names.filter(Boolean)).size >= row.cells.length;

/** Units or sub-headings: a row with labels over every column of values that it reaches. */
function isSecondHeader(row: SampleRow, first: SampleRow, below: SampleRow[]): boolean {
  // Among units, a dash says that a column has none.
  if (row.cells.length > 1 && row.cells.every((cell) => cell === "-")) return below.length > 0;
  const { labels, values } = compare(row, below);
  if (below.length < 2 || labels === 0 || values > 0 || !hasOnlyLabels(row)) return false;

  if (row.cells.every((cell) => cellKind(cell) === "missing" || UNIT.test(cell))) return true;

  // "Site A, <0.5, <0.5" is data, so other labels count only where one of the rows has gaps.
  const hasGaps = !row.cells[0] || !namesEachColumn(first.cells, row);
  return hasGaps && labels >= 2 && !recursBelow(row, below);
}

/** "Sales", "" over "Q1", "Q2" gives "Sales Q1" and "Sales Q2". */
function joinHeaders(groups: string[], names: string[]): string[] {
  let group = "";
  return Array.from({ length: Math.max(groups.length, names.length) }, (_, column) => {
    group = groups[column] || group;
    return names[column] ? `${group} ${names[column]}`.trim() : (groups[column] ?? "");
  });
}

export const headerIn = ({ cells, width, line }: SampleRow): Header => ({
  names: cells.map((cell) => detached(cell.trim())),
  width,
  line,
  dataLine: line + 1,
});

const noHeader = (rows: SampleRow[]): Header => ({
  names: [],
  width: usualWidth(rows),
  line: 0,
  dataLine: rows[0]?.line ?? 1,
});

function chosenHeader(rows: SampleRow[], line: number, report: ReportBuilder): Header {
  report.decide("header", line === 0 ? "none" : `line ${line}`, CHOSEN);
  if (line === 0) return noHeader(rows);

  const row = rows.find((candidate) => candidate.line === line);
  if (!row) {
    const detail = `Line ${line} was chosen as the header, but no row with text starts there.`;
    throw new Problem(422, "invalid-choice", `${detail} Choose another line.`, { line });
  }
  for (const { line, cells } of rows.slice(0, rows.indexOf(row))) report.skip(line, cells, ABOVE);
  return headerIn(row);
}

/**
 * Finds the header among a table's first rows, and reports what is left out above it.
 * @throws {Problem} where the chosen line is empty.
 */
export function findHeader(
  sample: SampleRow[],
  { choices, hints }: Guidance,
  report: ReportBuilder,
): Header | undefined {
  const rows = sample.filter(hasText);
  if (choices.headerLine !== undefined) return chosenHeader(rows, choices.headerLine, report);

  const first = findFirstRow(sample) ?? sample.find(hasText);
  if (!first) return undefined;

  const above = rows.slice(0, rows.indexOf(first));
  const below = rows.slice(above.length + 1);
  for (const row of above) report.skip(row.line, row.cells, ABOVE);
  if (above.some((row) => filled(row) > 1 && !row.cells[0]!.startsWith("#"))) {
    const detail = `Rows of several cells above line ${first.line} were left out as titles or notes.`;
    report.warn("rows-above-table", `${detail} If they are data, choose the header line.`);
  }

  // Over nothing but text, a full-width title could as well be a header with names left out.
  const title = sample[sample.indexOf(first) - 1];
  const mayBeHeader = title && filled(title) === 1 && title.width === first.width;
  if (mayBeHeader && compare(first, below).labels === 0 && hints.headerLine !== first.line) {
    const detail = `Line ${title.line} was left out as a title, and line ${first.line} taken as the header.`;
    report.warn("header-guessed", `${detail} If that is wrong, choose the header line.`);
  }

  return judgeFirstRow(first, below, hints.headerLine, report);
}

/** Decides whether a table's first row is its header. */
function judgeFirstRow(
  first: SampleRow,
  below: SampleRow[],
  hint: number | undefined,
  report: ReportBuilder,
): Header {
  const { line } = first;
  const reason = headerReason(first, below) ?? (hint === line ? HINTED : undefined);
  if (!reason) {
    report.decide("header", "none", `Line ${line} holds values like those below it.`);
    const detail = `Line ${line} looks like data, so the columns are numbered.`;
    if (hint !== 0)
      report.warn("no-header", `${detail} If it names them, choose it as the header line.`);
    return noHeader([first, ...below]);
  }

  const { labels, values } = compare(first, below);
  const isDoubtful =
    labels === 0 ? recursBelow(first, below) : values > 0 && !isNumberedHeader(first.cells);
  // Only names over values prove a header.
  if (hint === 0 && (isDoubtful || labels === 0)) {
    report.decide("header", "none", HINTED);
    return noHeader([first, ...below]);
  }

  report.decide("header", `line ${line}`, reason);
  const header = headerIn(first);
  const [second, ...rest] = below;
  if (second && isSecondHeader(second, first, rest)) return withSecondRow(header, second, report);

  if (isDoubtful && hint !== line) {
    const detail = `Line ${line} was taken as the header, but it resembles the rows below.`;
    report.warn("header-guessed", `${detail} If it is data, choose no header line (0).`);
  }
  return header;
}

function withSecondRow(header: Header, second: SampleRow, report: ReportBuilder): Header {
  const dataLine = second.line + 1;
  const { names } = header;
  const isComplete = namesEachColumn(names, second);
  const outcome = isComplete ? "was left out" : "was joined to the header";
  report.warn(
    "second-header",
    `Line ${second.line} has labels or units where the rows below have values, and ${outcome}. ` +
      `If it is data, choose line ${header.line} as the header line.`,
  );
  if (!isComplete) {
    return { ...header, names: joinHeaders(names, second.cells).map(detached), dataLine };
  }
  report.skip(second.line, second.cells, "It is a second header row.");
  return { ...header, dataLine };
}
