import { backupExport, type BackupRequest } from "../backups/export-kind.ts";
import { reportExport, type ReportRequest } from "../reports/export.ts";
import { rowsExport, type RowsRequest } from "./file.ts";
import type { ExportKind } from "./kind.ts";

/**
 * With a workbook's state, this decides a file's content. A `body` may be large or secret, so it
 * is stored apart from the job's record, and only until the job ends.
 */
export type ExportRequest = (RowsRequest | ReportRequest | BackupRequest) & { body?: unknown };

const kinds = { rows: rowsExport, report: reportExport, backup: backupExport };

export const kindOf = ({ kind }: ExportRequest) => kinds[kind] as ExportKind<ExportRequest>;
