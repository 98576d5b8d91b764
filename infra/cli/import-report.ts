import type { ImportReport, UploadStatus } from "#client/index.ts";
import { formatCount, plural, quote } from "#shared/wording.ts";

type SheetReport = ImportReport["sheets"][number];

function differenceLines({ difference }: SheetReport): string[] {
  if (!difference || difference.isNewSheet) return [];
  const { mode, rows, columns, conflictCount } = difference;
  const counts = Object.entries(rows).map(([change, count]) => `${formatCount(count)} ${change}`);
  return [
    `${mode}: ${counts.join(", ")}`,
    ...(["added", "removed", "retyped"] as const)
      .filter((change) => columns[change].length > 0)
      .map((change) => `columns ${change}: ${columns[change].join(", ")}`),
    ...(conflictCount > 0
      ? [`warning: the file overwrites ${plural(conflictCount, "edited cell")}`]
      : []),
  ];
}

function sheetLines(report: SheetReport): string[] {
  const facts = [
    ...differenceLines(report),
    ...report.decisions.map(({ topic, column, value, reason }) => {
      const subject = column === undefined ? topic : `${topic} of ${quote(column)}`;
      return `${subject}: ${value}. ${reason}`;
    }),
    ...report.skippedLines.map(
      ({ line, text, reason }) => `skipped line ${line}, ${quote(text)}: ${reason}`,
    ),
    ...report.flagged.map(({ column, count, examples: [first] }) => {
      const example = first ? `, such as ${quote(first.text)} in row ${first.row}` : "";
      return `flagged: ${plural(count, "cell")} of ${quote(column)}${example}`;
    }),
    ...report.warnings.map(({ detail }) => `warning: ${detail}`),
  ];
  return [
    `Sheet ${report.sheet}: ${plural(report.rowCount, "row")}`,
    ...facts.map((fact) => `  ${fact}`),
  ];
}

function outcomeOf({ id, state, filename, workbook, file, report }: UploadStatus): string {
  if (state === "waiting") return `Nothing has changed yet: upload ${id} waits for approval.`;
  if (workbook === null) return `The site took ${quote(filename)}, and stored nothing.`;
  if (file) return `Kept ${quote(file.name)} as a file of workbook ${workbook}`;
  if (report?.format === "backup") return `Restored as workbook ${workbook}, which is private`;
  return `Imported ${quote(filename)} into workbook ${workbook}`;
}

/** The outcome comes last, where a long report leaves it in view. */
export const importLines = (status: UploadStatus): string[] => [
  ...(status.report?.sheets.flatMap(sheetLines) ?? []),
  ...(status.message === null ? [] : [status.message]),
  outcomeOf(status),
];
