import type { ColumnChoices, TableChoices } from "#shared/api/import-choices.ts";
import { limits } from "#shared/limits.ts";
import type { Guidance, ImportedTable } from "../importers/importer.ts";
import { sheetNamed } from "../sheets/definitions.ts";
import type { ColumnState, SheetState, WorkbookState } from "../workbooks/state.ts";
import type { ImportJob } from "./job.ts";

export interface Target {
  name: string;
  /** Absent where the table becomes a new sheet. */
  sheet?: SheetState;
}

/** Leaves room for the number that tells two tables of one name apart. */
const NAME_LENGTH = limits.nameLength - 8;

function chosenSheet(workbook: WorkbookState, { sheet }: ImportJob): SheetState | undefined {
  if (sheet === undefined) return undefined;
  return workbook.sheets.find(({ id }) => id === sheet) ?? sheetNamed(workbook, sheet);
}

/** The sheet that each table goes to: the one that the upload names, or the one of its own name. */
export function targetsOf(
  workbook: WorkbookState,
  job: ImportJob,
  tables: readonly ImportedTable[],
): Target[] {
  const chosen = chosenSheet(workbook, job);
  const lastRead = chosen?.origin?.table ?? chosen?.name;
  const chosenIndex =
    job.sheet === undefined
      ? -1
      : Math.max(
          tables.findIndex(({ name }) => name === lastRead),
          0,
        );
  const chosenName = chosen?.name ?? job.sheet;

  const taken = new Set([chosenName?.toLowerCase()]);
  return tables.map((table, index) => {
    if (index === chosenIndex) return { name: chosenName!, sheet: chosen };
    const stem = (table.name?.trim() || job.title).slice(0, NAME_LENGTH).toWellFormed();
    let name = stem;
    for (let suffix = 2; taken.has(name.toLowerCase()); suffix++) name = `${stem} ${suffix}`;
    taken.add(name.toLowerCase());
    const sheet = sheetNamed(workbook, name);
    return { name: sheet?.name ?? name, sheet };
  });
}

/** What a file calls a column, which a rename in Cartable does not change. */
export const headerOf = (sheet: SheetState, { number, name }: ColumnState): string =>
  sheet.origin?.columns[number]?.header ?? name;

function overlay(under: TableChoices, over: TableChoices): TableChoices {
  const columns = new Map(Object.entries(under.columns ?? {}));
  for (const [header, choices] of Object.entries(over.columns ?? {})) {
    columns.set(header, { ...columns.get(header), ...choices });
  }
  return { ...under, ...over, columns: Object.fromEntries(columns) };
}

/** The owner's choices for a table: those of this upload, or else those that the sheet remembers. */
export function choicesFor(
  job: ImportJob,
  table: string | undefined,
  sheet?: SheetState,
): TableChoices {
  if (!job.choices) return sheet?.refresh.choices ?? {};
  const { tables = {}, ...common } = job.choices;
  return overlay(
    common,
    (table !== undefined && Object.hasOwn(tables, table) && tables[table]) || {},
  );
}

/** The sheet itself remembers its types, and may be retyped, so a chosen type is used once. */
export function withoutTypes({ columns = {}, ...choices }: TableChoices): TableChoices {
  const styles = Object.entries(columns)
    .filter(([, { dateOrder, decimalMark }]) => dateOrder ?? decimalMark)
    .map(([header, { dateOrder, decimalMark }]) => [header, { dateOrder, decimalMark }] as const);
  return styles.length > 0 ? { ...choices, columns: Object.fromEntries(styles) } : choices;
}

/** Asks the importer for the sheet's own types, so that `007` is read as the text that it was. */
export function guidanceFor(workbook: WorkbookState, job: ImportJob, table?: string): Guidance {
  const chosen = chosenSheet(workbook, job);
  const named = sheetNamed(workbook, table ?? job.title);
  const isForChosen =
    job.sheet !== undefined && (table === undefined || !named || chosen?.origin?.table === table);
  const sheet = isForChosen ? chosen : named;

  const choices = choicesFor(job, table, sheet);
  if (!sheet || job.isReread) return { choices, hints: {} };
  // A column of whole numbers is left open, so that it can widen when decimals arrive.
  const types = sheet.columns
    .filter(({ type }) => type !== "integer")
    .map((column): [string, ColumnChoices] => [headerOf(sheet, column), { type: column.type }]);
  return {
    choices: overlay({ columns: Object.fromEntries(types) }, choices),
    hints: sheet.origin?.decided ?? {},
  };
}
