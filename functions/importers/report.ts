import type { Decision, ImportWarning, TableReport } from "#shared/api/uploads.ts";
import { formatCount, plural } from "#shared/wording.ts";
import { detached } from "./text-row.ts";

const EXCERPT_LENGTH = 120;
const NAME_LENGTH = 255;
const SKIPPED_LINES = 50;

/** Bytes of JSON for each list, so that the report of the widest sheet stays under 150 KB. */
const BUDGETS = { decisions: 60_000, warnings: 25_000, skippedLines: 10_000, flagged: 50_000 };

/** The start of a text, safe to keep. */
export const excerpt = (text: string, length = EXCERPT_LENGTH): string =>
  detached(text.length > length ? `${text.slice(0, length)}…` : text);

function fitting<T>(entries: readonly T[], budget: number): T[] {
  let used = 0;
  const end = entries.findIndex((entry) => {
    used += Buffer.byteLength(JSON.stringify(entry)) + 1;
    return used > budget;
  });
  return entries.slice(0, end < 0 ? undefined : end);
}

/** What concerns the whole table comes first, so that it is never the part that is cut. */
const tableFirst = <T extends { column?: string }>(entries: readonly T[]): T[] => [
  ...entries.filter((entry) => entry.column === undefined),
  ...entries.filter((entry) => entry.column !== undefined),
];

const about = (column?: string) =>
  column === undefined ? {} : { column: excerpt(column, NAME_LENGTH) };

/** Collects what an importer decided and noticed. */
export class ReportBuilder {
  private readonly decisions: Decision[] = [];
  private readonly warnings: ImportWarning[] = [];
  private readonly skippedLines: TableReport["skippedLines"] = [];
  private skippedCount = 0;

  decide(topic: string, value: string, reason: string, column?: string): void {
    this.decisions.push({ topic, ...about(column), value, reason });
  }

  warn(code: string, detail: string, column?: string): void {
    this.warnings.push({ code, ...about(column), detail });
  }

  skip(line: number, cells: readonly string[], reason: string): void {
    if (++this.skippedCount > SKIPPED_LINES) return;
    this.skippedLines.push({ line, text: excerpt(cells.filter(Boolean).join(", ")), reason });
  }

  /** The report, with what converting the rows found. */
  build(
    found: Pick<TableReport, "warnings" | "flagged"> & { decisions?: Decision[] },
  ): TableReport {
    const allDecisions = tableFirst([...this.decisions, ...(found.decisions ?? [])]);
    const allWarnings = tableFirst([...this.warnings, ...found.warnings]);
    const allFlagged = found.flagged.map((entry) => ({ ...entry, ...about(entry.column) }));

    const decisions = fitting(allDecisions, BUDGETS.decisions);
    const warnings = fitting(allWarnings, BUDGETS.warnings);
    const skippedLines = fitting(this.skippedLines, BUDGETS.skippedLines);
    let flagged = fitting(allFlagged, BUDGETS.flagged);
    if (flagged.length < allFlagged.length) {
      const brief = allFlagged.map((entry) => ({ ...entry, examples: entry.examples.slice(0, 1) }));
      flagged = fitting(brief, BUDGETS.flagged);
    }

    const omitted = Object.entries({
      decision: allDecisions.length - decisions.length,
      warning: allWarnings.length - warnings.length,
      "skipped line": this.skippedCount - skippedLines.length,
      "flagged column": allFlagged.length - flagged.length,
    }).filter(([, count]) => count > 0);
    if (omitted.length > 0) {
      const list = omitted.map(([noun, count]) => plural(count, `more ${noun}`)).join(", ");
      warnings.push({ code: "report-shortened", detail: `The report leaves out ${list}.` });
    }
    return { decisions, warnings, skippedLines, flagged };
  }
}

/** "3 of 1,200". */
export const share = (part: number, whole: number): string =>
  `${formatCount(part)} of ${formatCount(whole)}`;
