import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { sheetNamed } from "../sheets/definitions.ts";
import type { SheetState, WorkbookState } from "../workbooks/state.ts";
import type { ImportJob } from "./job.ts";

export interface Target {
  name: string;
  /** Absent where the table becomes a new sheet. */
  sheet?: SheetState;
}

/** A table's name in its file, where it has one. */
type TableName = string | undefined;

/** Leaves room for the number that tells two tables of one name apart. */
const NAME_LENGTH = limits.nameLength - 8;

const ownName = (job: ImportJob, table: TableName): string =>
  (table?.trim() || job.title).slice(0, NAME_LENGTH).toWellFormed();

function chosenSheet(workbook: WorkbookState, { sheet }: ImportJob): SheetState | undefined {
  if (sheet === undefined) return undefined;
  return workbook.sheets.find(({ id }) => id === sheet) ?? sheetNamed(workbook, sheet);
}

/** Which table is meant for the sheet that the upload names. A guess could overwrite wrong rows. */
function chosenTable(
  workbook: WorkbookState,
  job: ImportJob,
  tables: readonly TableName[],
): number {
  if (job.sheet === undefined) return -1;
  const chosen = chosenSheet(workbook, job);
  if (!chosen || tables.length === 1) return 0;

  const namesakeOf = (table: TableName) => sheetNamed(workbook, ownName(job, table));
  const tests: ((table: TableName) => boolean)[] = [
    (table) => table === chosen.origin?.table,
    (table) => namesakeOf(table) === chosen,
    (table) => !namesakeOf(table),
  ];
  for (const test of tests) if (tables.filter(test).length === 1) return tables.findIndex(test);
  throw new Problem(
    422,
    "which-table",
    `The file has the tables ${tables.map((table) => quote(ownName(job, table))).join(", ")}, and ` +
      `none is plainly the one for ${quote(chosen.name)}. Give that table the sheet's name.`,
  );
}

/** The sheet that each table goes to: the one that the upload names, or the one of its own name. */
export function targetsOf(
  workbook: WorkbookState,
  job: ImportJob,
  tables: readonly TableName[],
): Target[] {
  const chosen = chosenSheet(workbook, job);
  const chosenIndex = chosenTable(workbook, job, tables);
  const chosenName = chosen?.name ?? job.sheet;

  const taken = new Set([chosenName?.toLowerCase()]);
  return tables.map((table, index) => {
    if (index === chosenIndex) return { name: chosenName!, sheet: chosen };
    const stem = ownName(job, table);
    let name = stem;
    for (let suffix = 2; taken.has(name.toLowerCase()); suffix++) name = `${stem} ${suffix}`;
    taken.add(name.toLowerCase());
    const sheet = sheetNamed(workbook, name);
    return { name: sheet?.name ?? name, sheet };
  });
}

/** The sheet that a table will probably go to, while the file's other tables are not yet known. */
export function likelyTarget(
  workbook: WorkbookState,
  job: ImportJob,
  table: TableName,
): SheetState | undefined {
  const chosen = chosenSheet(workbook, job);
  const namesake = sheetNamed(workbook, ownName(job, table));
  const isForChosen = table === undefined || !namesake || chosen?.origin?.table === table;
  return job.sheet !== undefined && isForChosen ? chosen : namesake;
}
