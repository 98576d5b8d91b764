import type { Privacy } from "#shared/api/access.ts";
import type { Bbox } from "#shared/api/common.ts";
import type { WorkbookFile } from "#shared/api/files.ts";
import type { TableChoices } from "#shared/api/import-choices.ts";
import type { RefreshMode } from "#shared/api/refresh.ts";
import type { Column } from "#shared/api/sheets.ts";
import type { ViewContent } from "#shared/api/views/kinds.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { quote } from "#shared/wording.ts";
import type { ExternalBook } from "../formulas/exchange.ts";
import type { NameState, SheetGrid, StoredFormula } from "../formulas/stored.ts";
import type { RowEdits } from "./row-edits.ts";

// The log refers to sheets and columns by number, because a number is never used twice.

export interface ColumnState extends Omit<Column, "formula" | "problem" | keyof Privacy> {
  number: number;
  /** A formula column's formula. Its text changes with the addresses, so it is not stored. */
  calculation?: StoredFormula;
}

export type GeometryColumns = { latitude: number; longitude: number } | { column: number };

/** How a sheet takes its next file. */
export interface RefreshRules {
  mode: RefreshMode;
  /** The number of the column that identifies a row. */
  key: number | null;
  allowRemovals: boolean;
  choices: TableChoices;
}

export const FIRST_REFRESH: RefreshRules = {
  mode: "replace",
  key: null,
  allowRemovals: false,
  choices: {},
};

export interface SheetDefinition {
  name: string;
  columns: readonly ColumnState[];
  geometry: GeometryColumns | null;
  refresh: RefreshRules;
}

export interface BaseRef {
  /** A base without rows has an id but no files. */
  id: string;
  rowCount: number;
  /**
   * The base's own row ids above `keptIds` are raised by `idOffset`. An import thus numbers its
   * new rows at the switch, after whatever rows were added while it ran, and reserves nothing.
   */
  keptIds: number;
  idOffset: number;
  /** The version of the switch, which is the revision of the cells that the import changed. */
  loadedAt: number;
}

/** A header of a file. `occurrence` counts the same text before it, since headers may repeat. */
export interface Header {
  text: string;
  occurrence: number;
}

/** What files have said of a sheet's cells. A cell that differs from it was edited in Cartable. */
export interface Origin {
  base: BaseRef;
  /** By column number. A column that was added in Cartable is not among them. */
  columns: Readonly<Record<number, { index: number; type: ColumnType; header: Header }>>;
  /** The headers whose columns the owner has removed, which files no longer bring in. */
  dropped: readonly Header[];
  upload: string;
  filename: string;
  /** The table's name in the file, where it had one. */
  table?: string;
  /** The time of the newest file. */
  time: string;
  decided: TableChoices;
}

/** How a column gets the cells that no edit has set. */
export interface ColumnSource {
  /** Its place in the base. A column added since the base was written has none, and has `fill`. */
  index?: number;
  fill?: Cell;
  /** The types that it has been given since, in order. */
  conversions: readonly ColumnType[];
  /** The type that they lead to, which a removed column must come back in. */
  type: ColumnType;
}

export interface SheetState extends SheetDefinition {
  number: number;
  id: string;
  base: BaseRef;
  /** By column number. A removed column keeps its source, for undo, until the next base. */
  sources: Readonly<Record<number, ColumnSource>>;
  edits: RowEdits;
  grid: SheetGrid;
  /** Absent until the sheet has taken a file. */
  origin?: Origin;
  rowCount: number;
  /** Absent once a change may have moved the bounds. */
  bbox?: Bbox | null;
  /** The import or restore that last set every row. No row's revision is lower. */
  revisionFloor: number;
  /** The version that last changed the definition or set every row. */
  definedAt: number;
  /** The version that last changed anything in the sheet. */
  changedAt: number;
}

export interface LinkEnd {
  sheet: number;
  column: number;
}

export interface LinkState {
  id: string;
  from: LinkEnd;
  to: LinkEnd;
}

/** A view names sheets and columns by id, so a sheet that comes back under its id mends it. */
export type ViewState = { id: string; name: string } & ViewContent;

/** The highest numbers given out. Not even a restore lowers them. */
export interface Counters {
  sheet: number;
  /** By sheet number, as are the columns. */
  rows: Readonly<Record<number, number>>;
  columns: Readonly<Record<number, number>>;
}

export interface WorkbookProperties {
  name: string;
  description: string;
  publisher: string;
  licence: string;
  public: boolean;
  /** The id of the view that the workbook opens with. */
  frontPage: string | null;
}

/** A workbook as of one version. It is never changed in place, so requests can share it. */
export interface WorkbookState extends WorkbookProperties {
  id: string;
  version: number;
  updated: string;
  sheets: readonly SheetState[];
  links: readonly LinkState[];
  views: readonly ViewState[];
  names: readonly NameState[];
  externals: readonly ExternalBook[];
  /** A file has the id of the upload that holds its bytes. */
  files: readonly WorkbookFile[];
  /** What is kept from the public, as `access/privacy/parts.ts` names it. */
  privateParts: readonly string[];
  /** Set on the public's copy of a state, which lacks those parts. It is never stored. */
  isAbridged?: true;
  counters: Counters;
}

export const blankWorkbook = (id: string): WorkbookState => ({
  id,
  version: 0,
  updated: new Date(0).toISOString(),
  name: "",
  description: "",
  publisher: "",
  licence: "",
  public: false,
  frontPage: null,
  sheets: [],
  links: [],
  views: [],
  names: [],
  externals: [],
  files: [],
  privateParts: [],
  counters: { sheet: 0, rows: {}, columns: {} },
});

/** The ids of the bases and uploads that clean-up must keep for this sheet. */
export const holdsOf = ({ base, origin }: Pick<SheetState, "base" | "origin">): string[] =>
  origin ? [base.id, origin.base.id, origin.upload] : [base.id];

export const sheetByNumber = (workbook: WorkbookState, number: number): SheetState | undefined =>
  workbook.sheets.find((sheet) => sheet.number === number);

export const columnByNumber = (
  sheet: Pick<SheetDefinition, "columns">,
  number: number,
): ColumnState | undefined => sheet.columns.find((column) => column.number === number);

/** The geometry column, or latitude and then longitude. */
export function geometryColumnNumbers({ geometry }: Pick<SheetDefinition, "geometry">): number[] {
  if (!geometry) return [];
  return "column" in geometry ? [geometry.column] : [geometry.latitude, geometry.longitude];
}

export function requireSheet(workbook: WorkbookState, id: string, status = 404): SheetState {
  const sheet = workbook.sheets.find((candidate) => candidate.id === id);
  if (sheet) return sheet;
  throw new Problem(
    status,
    "sheet-not-found",
    `${quote(workbook.name)} has no sheet ${quote(id)}. ${listed("sheets", workbook.sheets)}`,
  );
}

/** The status depends on where the id stood: 400 in a query or a row, 404 in a path, else 422. */
export function requireColumn(sheet: SheetDefinition, id: string, status: number): ColumnState {
  const column = sheet.columns.find((candidate) => candidate.id === id);
  if (column) return column;
  throw new Problem(
    status,
    "unknown-column",
    `${quote(sheet.name)} has no column ${quote(id)}. ${listed("columns", sheet.columns)}`,
    { column: id },
  );
}

export function requireView(workbook: WorkbookState, id: string, status = 404): ViewState {
  const view = workbook.views.find((candidate) => candidate.id === id);
  if (view) return view;
  throw new Problem(
    status,
    "view-not-found",
    `${quote(workbook.name)} has no view ${quote(id)}. ${listed("views", workbook.views)}`,
  );
}

const MOST_LISTED = 30;

function listed(noun: string, items: readonly { id: string }[]): string {
  if (items.length === 0) return `It has no ${noun}.`;
  const ids = items.slice(0, MOST_LISTED).map(({ id }) => id);
  return `Its ${noun} are: ${ids.join(", ")}${items.length > MOST_LISTED ? ", …" : "."}`;
}
