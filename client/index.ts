// What the package exports. Every name here is a promise, and docs/client.md describes it.
export { Problem } from "#shared/problem.ts";
export * as reports from "#shared/reports/builder.ts";
export { Cartable, type CartableOptions, type NewWorkbook } from "./public/cartable.ts";

export type { RequestOptions } from "./client.ts";
export type { Download } from "./download.ts";
export type { WaitOptions } from "./jobs.ts";
export type { RowQuery, Selection, WriteOptions } from "./public/queries.ts";
export type { ReportDownload, ReportOptions } from "./public/render.ts";
export type {
  Cells,
  Changes,
  DeleteOptions,
  ExportFormat,
  ExportOptions,
  GroupQuery,
  RowOf,
  SheetClient,
} from "./public/sheet.ts";
export type { WorkbookClient } from "./public/workbook.ts";
export type { TransferOptions, UploadOptions, UploadProgress, UploadSource } from "./uploads.ts";

export type { ApiKey, Caller, MadeKey, NewKey, Role } from "#shared/api/access.ts";
export type { Aggregate } from "#shared/api/aggregates.ts";
export type { SheetCell } from "#shared/api/cells.ts";
export type { WorkbookFile } from "#shared/api/files.ts";
export type { HistoryEntry } from "#shared/api/history.ts";
export type { ImportChoices } from "#shared/api/import-choices.ts";
export type { Link } from "#shared/api/links.ts";
export type { DefinedName } from "#shared/api/names.ts";
export type { ReportDefinition } from "#shared/api/reports/definition.ts";
export type { ReportElement } from "#shared/api/reports/elements.ts";
export type { Row, RowPage } from "#shared/api/rows.ts";
export type { Column, Sheet } from "#shared/api/sheets.ts";
export type { ImportReport, UploadStatus } from "#shared/api/uploads.ts";
export type { NewView, View } from "#shared/api/views.ts";
export type { Workbook } from "#shared/api/workbooks.ts";
export type { Cell, ColumnType } from "#shared/values/cell.ts";
