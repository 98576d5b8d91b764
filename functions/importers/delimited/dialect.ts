import { readNumber } from "#shared/parsing/numbers.ts";
import { Problem } from "#shared/problem.ts";
import { CHOSEN, HINTED } from "../columns/reading.ts";
import type { Guidance } from "../importer.ts";
import { hasText, usualWidth, type SampleRow } from "../layout/sample-row.ts";
import { share, type ReportBuilder } from "../report.ts";
import { sampleRows, type Opening } from "./sample.ts";
import type { Dialect } from "./scanner.ts";

/** The rarer a character is in ordinary text, the earlier it comes, since the first wins a tie. */
const SEPARATORS = new Map([
  ["\t", "tab"],
  [";", "semicolon"],
  ["|", "pipe"],
  [",", "comma"],
]);

/** Excel's way to name the separator. */
const SEPARATOR_LINE = /^\ufeff?"?sep=([^\r\n"])"?[,;\t]*(?:[\r\n]|$)/i;

/** Below this share of split rows, under an unsplit first line, the file is a plain list. */
const LEAST_SPLIT_SHARE = 0.2;
const STEADY_SHARE = 0.8;

interface Trial {
  dialect: Dialect;
  /** The rows that have text. */
  rows: SampleRow[];
  faults: number;
  width: number;
  /** How many rows have that width. */
  steady: number;
}

function tryDialect(opening: Opening, dialect: Dialect, firstLine: number): Trial {
  const sample = sampleRows(opening, dialect, firstLine);
  const rows = sample.rows.filter(hasText);
  const width = usualWidth(rows);
  const steady = rows.filter((row) => row.width === width).length;
  return { dialect, rows, faults: sample.faults, width, steady };
}

function trySeparator(opening: Opening, separator: string, firstLine = 1): Trial {
  const standard = tryDialect(opening, { separator, backslashEscapes: false }, firstLine);
  if (standard.faults === 0 || !opening.text.includes('\\"')) return standard;
  const escaped = tryDialect(opening, { separator, backslashEscapes: true }, firstLine);
  return escaped.faults === 0 ? escaped : standard;
}

const isNumber = (text: string) => Boolean(readNumber(text, ",") ?? readNumber(text, "."));

/** Whether the separator makes a table, or only happens to occur in a list. */
function splitsIntoColumns({ dialect, rows, width, steady }: Trial, lines: string[]): boolean {
  if (width === 1) return false;
  if (rows[0]!.width > 1) return true;

  const split = rows.filter((row) => row.width > 1);
  if (dialect.separator === ",") {
    // "Price" over "1,5" and "2,25".
    if (split.every((row) => isNumber(row.cells.join(",")))) return false;
    const isProse = !lines.some((line) => /,\S/.test(line));
    if (isProse) return steady >= Math.max(2, (rows.length - 1) * STEADY_SHARE);
  }
  // Any number of titles may stand over a table, but then every row of it is split.
  const below = rows.slice(rows.indexOf(split[0]!));
  if (steady >= 2 && steady >= below.length * STEADY_SHARE) return true;
  return split.length >= 2 && split.length >= rows.length * LEAST_SPLIT_SHARE;
}

/** A cell that still holds a separator suggests a wrong split, unless it is prose or a number. */
const looksUnsplit = (cell: string) => /[\t;|]|,\S/.test(cell) && !isNumber(cell);

/** Higher is better. Even rows weigh most, then a header of their width, then tidy cells. */
function score({ rows, width, steady, faults }: Trial): number {
  const split = rows.filter((row) => row.width > 1);
  const cells = split.flatMap((row) => row.cells);
  const untidy = cells.filter(looksUnsplit).length / cells.length;
  const evenness = (steady + split.length) / (2 * rows.length);
  const opensTable = rows[0]!.width === width ? 0.2 : rows[0]!.width > 1 ? 0.1 : 0;
  return evenness + opensTable - 0.3 * untidy - Math.min(0.5, faults / rows.length);
}

const nameOf = ({ separator }: Dialect) =>
  separator === null ? "none" : (SEPARATORS.get(separator) ?? separator);

function chooseSeparator(
  opening: Opening,
  hint: string | undefined,
  report: ReportBuilder,
): Dialect {
  const trials = [...SEPARATORS.keys()].map((separator) => trySeparator(opening, separator));
  const lines = opening.text.split(/[\r\n]+/, 200);
  const [best, second] = trials
    .filter((trial) => splitsIntoColumns(trial, lines))
    .map((trial) => ({ ...trial, score: score(trial) }))
    .sort((a, b) => b.score - a.score);

  if (!best) {
    // Where the first rows are broken, huge or all empty, reading on with their separator tells.
    const hidden = trials.find(
      ({ dialect, faults, rows }) =>
        rows.length <= (faults > 0 || !opening.isWholeFile ? 1 : 0) &&
        lines[rows.length]?.includes(dialect.separator!),
    );
    const unusual = hint && !SEPARATORS.has(hint) ? trySeparator(opening, hint) : undefined;
    if (unusual && splitsIntoColumns(unusual, lines)) {
      report.decide("separator", nameOf(unusual.dialect), HINTED);
      return unusual.dialect;
    }
    const reason = "No comma, semicolon, tab or pipe splits the lines, so each line is one cell.";
    if (!hidden) report.decide("separator", "none", reason);
    else report.decide("separator", nameOf(hidden.dialect), "It is in the first line.");
    return hidden?.dialect ?? { separator: null, backslashEscapes: false };
  }

  const isTie = second !== undefined && best.score - second.score < 0.01;
  const hinted = isTie && [best, second].find(({ dialect }) => dialect.separator === hint);
  if (hinted) {
    report.decide("separator", nameOf(hinted.dialect), HINTED);
    return hinted.dialect;
  }

  const name = nameOf(best.dialect);
  const steady = share(best.steady, best.rows.length);
  report.decide("separator", name, `It splits ${steady} opening rows into ${best.width} cells.`);
  if (isTie) {
    report.warn(
      "ambiguous-separator",
      `The ${nameOf(second.dialect)} splits the rows as evenly as the ${name}, which was used. ` +
        "If that is wrong, choose the separator.",
    );
  }
  return best.dialect;
}

/** The dialect, and the first line that may belong to the table. */
export function detectDialect(
  opening: Opening,
  { choices, hints }: Guidance,
  report: ReportBuilder,
): { dialect: Dialect; firstLine: number } {
  const named = SEPARATOR_LINE.exec(opening.text)?.[1];
  const firstLine = named ? 2 : 1;
  const given = choices.separator ?? named;
  if (given && /["\r\n]/.test(given)) {
    const detail = "A quote or a line end cannot be the separator. Choose another character.";
    throw new Problem(422, "invalid-choice", detail);
  }
  const dialect = given
    ? trySeparator(opening, given, firstLine).dialect
    : chooseSeparator(opening, hints.separator, report);

  if (given) {
    const reason = choices.separator ? CHOSEN : "The file's sep= line names it.";
    report.decide("separator", nameOf(dialect), reason);
  }
  if (dialect.backslashEscapes) {
    report.decide("quotes", "backslash", 'The quotes pair up only if \\" is a quote in a cell.');
  }
  return { dialect, firstLine };
}
