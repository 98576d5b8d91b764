import type { TableChoices } from "#shared/api/import-choices.ts";
import { choicesOfTable } from "#shared/sheets/choices.ts";
import type { ColumnType } from "#shared/values/cell.ts";
import type { Guidance, Guide, ImportedTable } from "../importers/importer.ts";
import type { SheetState, WorkbookState } from "../workbooks/state.ts";
import { headerOf, headersOf, matchColumns } from "./headers.ts";
import type { ImportJob } from "./job.ts";
import { likelyTarget, targetsOf } from "./targets.ts";

/** A remembered choice of type lapses once its column has been given another. */
function rememberedChoices(sheet: SheetState): TableChoices {
  const { columns = {}, ...choices } = sheet.refresh.choices;
  const types = new Map(expectedTypes(sheet));
  const standing = Object.entries(columns).map(([header, { type, ...styles }]) => {
    return [header, type === types.get(header) ? { type, ...styles } : styles] as const;
  });
  return standing.length > 0 ? { ...choices, columns: Object.fromEntries(standing) } : choices;
}

/** The owner's choices for a table: those of this upload, or else those that the sheet remembers. */
export function choicesFor(
  job: ImportJob,
  table: string | undefined,
  sheet?: SheetState,
): TableChoices {
  if (!job.choices) return sheet ? rememberedChoices(sheet) : {};
  return choicesOfTable(job.choices, table);
}

type WantedTypes = [header: string, type: ColumnType][];

const expectedTypes = (sheet: SheetState): WantedTypes =>
  sheet.columns.map((column) => [headerOf(sheet, column)?.text ?? column.name, column.type]);

/** The same, now that a first reading has shown the file's headers. */
const matchedTypes = (sheet: SheetState, table: ImportedTable): WantedTypes =>
  matchColumns(sheet, headersOf(table)).flatMap((column, index): WantedTypes =>
    column ? [[table.columns[index]!.name, column.type]] : [],
  );

/** Guidance goes by header, so there can be none for one that repeats. */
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
  return {
    choices,
    hints: sheet.origin?.decided ?? {},
    keptTypes: new Map(unrepeated(typesOf(sheet))),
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
    const [given, wanted] = [guess(name).keptTypes, informed[index]!.keptTypes];
    const hadTypes = columns.every(
      (column) => given?.get(column.name) === wanted?.get(column.name),
    );
    return hadTypes && targets[index]!.sheet === likelyTarget(workbook, job, name);
  });
  if (wasGuidedWell) return tables;
  return inspect(
    (name) => informed[tables.findIndex((table) => table.name === name)] ?? guess(name),
  );
}
