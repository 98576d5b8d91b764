import { Problem } from "#shared/problem.ts";
import type { Guide, ImportedTable, SourceFile } from "../importer.ts";

export function inspectWorkbook(
  name: string,
  _entries: SourceFile[],
  _guide?: Guide,
): Promise<ImportedTable[]> {
  const detail = `${name} is an XLSX workbook. Save the sheet as CSV, and upload that.`;
  return Promise.reject(new Problem(422, "unsupported-format", detail));
}
