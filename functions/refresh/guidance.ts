import type { ColumnChoices, TableChoices } from "#shared/api/import-choices.ts";
import type { ColumnType } from "#shared/values/cell.ts";
import { isNumberType } from "#shared/values/scalars.ts";
import type { Guidance, Guide, ImportedTable } from "../importers/importer.ts";
import type { SheetState, WorkbookState } from "../workbooks/state.ts";
import { headerOf, headersOf, matchColumns } from "./headers.ts";
import type { ImportJob } from "./job.ts";
import { likelyTarget, targetsOf } from "./targets.ts";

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
  return overlay(common, Object.entries(tables).find(([name]) => name === table)?.[1] ?? {});
}

/** The sheet itself remembers its types, and may be retyped, so a chosen type is used once. */
export function withoutTypes({ columns = {}, ...choices }: TableChoices): TableChoices {
  const styles = Object.entries(columns)
    .filter(([, { dateOrder, decimalMark }]) => dateOrder ?? decimalMark)
    .map(([header, { dateOrder, decimalMark }]) => [header, { dateOrder, decimalMark }] as const);
  return styles.length > 0 ? { ...choices, columns: Object.fromEntries(styles) } : choices;
}

type WantedTypes = [header: string, type: ColumnType][];

/** A column of whole numbers is left open, so that it can widen when decimals arrive. */
const expectedTypes = (sheet: SheetState): WantedTypes =>
  sheet.columns
    .filter(({ type }) => type !== "integer")
    .map((column) => [headerOf(sheet, column)?.text ?? column.name, column.type]);

/** The same, now that a first reading has shown the headers and which numbers are numbers. */
function matchedTypes(sheet: SheetState, table: ImportedTable): WantedTypes {
  return matchColumns(sheet, headersOf(table)).flatMap((column, index): WantedTypes => {
    const { name, type } = table.columns[index]!;
    if (!column) return [];
    return [[name, column.type === "integer" && isNumberType(type) ? type : column.type]];
  });
}

/** A choice goes by header, so none can be made for one that repeats. */
const unrepeated = (types: WantedTypes): WantedTypes =>
  types.filter(([header]) => types.filter(([other]) => other === header).length === 1);

/** Asks for the sheet's own types, so that `007` is read as the text that it was. */
function guidanceFor(
  job: ImportJob,
  table: string | undefined,
  sheet: SheetState | undefined,
  typesOf: (sheet: SheetState) => WantedTypes,
): Guidance {
  const choices = choicesFor(job, table, sheet);
  if (!sheet || job.isReread) return { choices, hints: {} };
  const types = unrepeated(typesOf(sheet)).map(([header, type]): [string, ColumnChoices] => [
    header,
    { type },
  ]);
  return {
    choices: overlay({ columns: Object.fromEntries(types) }, choices),
    hints: sheet.origin?.decided ?? {},
  };
}

/**
 * Has a file inspected as the sheets that it refreshes would want. Which sheets and columns those
 * are shows only in a first reading, so where that was guided wrongly, there is a second.
 */
export async function inspectGuided(
  workbook: WorkbookState,
  job: ImportJob,
  inspect: (guide: Guide) => Promise<ImportedTable[]>,
): Promise<ImportedTable[]> {
  const guess: Guide = (name) =>
    guidanceFor(job, name, likelyTarget(workbook, job, name), expectedTypes);
  const tables = await inspect(guess);

  const targets = targetsOf(
    workbook,
    job,
    tables.map(({ name }) => name),
  );
  const informed = tables.map((table, index) =>
    guidanceFor(job, table.name, targets[index]!.sheet, (sheet) => matchedTypes(sheet, table)),
  );
  const wasGuidedWell = tables.every(({ name, columns }, index) => {
    const wanted = informed[index]!.choices.columns ?? {};
    const hasTypes = columns.every(
      (column) => (wanted[column.name]?.type ?? column.type) === column.type,
    );
    return hasTypes && targets[index]!.sheet === likelyTarget(workbook, job, name);
  });
  if (wasGuidedWell) return tables;
  return inspect(
    (name) => informed[tables.findIndex((table) => table.name === name)] ?? guess(name),
  );
}
