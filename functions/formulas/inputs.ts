// What formulas read, known without computing them.
import { traitsOf } from "#shared/formulas/traits.ts";
import { nodesOf, referencesOf } from "#shared/formulas/tree.ts";
import { DAY_MS } from "#shared/values/time.ts";
import { workbookOf } from "../workbooks/belonging.ts";
import {
  columnByNumber,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import type { BoundReference, Key, LooseColumn, StoredFormula } from "./stored.ts";

export interface Inputs {
  references: BoundReference[];
  /** It may read any cell of the sheets that it refers to. */
  roams: boolean;
  /** For how many milliseconds its result holds. */
  lasts: number;
}

const MINUTE_MS = 60_000;

const known = new WeakMap<object, Inputs>();
const clocks = new WeakMap<WorkbookState, number>();
const formulaTables = new WeakMap<LooseColumn, boolean>();

function remembered<Owner extends object, T>(map: WeakMap<Owner, T>, owner: Owner, find: () => T) {
  if (!map.has(owner)) map.set(owner, find());
  return map.get(owner)!;
}

/** Results are cached by column, so references that differ only in their rows count once. */
function gather(formulas: readonly StoredFormula[]): Inputs {
  const references = new Map<string, BoundReference>();
  let [roams, lasts] = [false, Infinity];
  for (const { tree } of formulas) {
    if (typeof tree === "string") continue;
    const traits = traitsOf(tree);
    roams ||= traits.roams;
    if (traits.volatile) {
      const readsTime = nodesOf(tree).some((node) => node.type === "call" && node.name === "NOW");
      lasts = Math.min(lasts, readsTime ? MINUTE_MS : DAY_MS);
    }
    for (const to of referencesOf(tree)) references.set(JSON.stringify({ ...to, rows: 0 }), to);
  }
  return { references: [...references.values()], roams, lasts };
}

export const inputsOf = (formula: StoredFormula): Inputs =>
  remembered(known, formula, () => gather([formula]));

const inputsOfCells = (cells: LooseColumn): Inputs =>
  remembered(known, cells, () =>
    gather(Object.values(cells).flatMap(({ formula }) => formula ?? [])),
  );

/** Of all the formulas under one letter, in the table and outside it. */
export function inputsOfColumn(sheet: SheetState, key: Key): Inputs[] {
  const [formula, cells] = [columnByNumber(sheet, key)?.calculation, sheet.grid.cells[key]];
  return [formula && inputsOf(formula), cells && inputsOfCells(cells)].filter(
    (inputs) => inputs !== undefined,
  );
}

/** Whether formulas give any of a column's cells in the table. */
export function isComputed({ grid }: SheetState, { number, calculation }: ColumnState): boolean {
  const cells = grid.cells[number];
  if (calculation || !cells) return calculation !== undefined;
  return remembered(formulaTables, cells, () =>
    Object.entries(cells).some(([row, { formula }]) => formula && Number(row) > 0),
  );
}

export const hasComputedColumns = (sheet: SheetState): boolean =>
  sheet.columns.some((column) => isComputed(sheet, column));

/** The start of the day or the minute for which a result that lasts so long holds, or else 0. */
export const periodOf = (lasts: number, now: number): number =>
  lasts === Infinity ? 0 : now - (now % lasts);

/** Tells apart the answers of one version where formulas read the clock. Otherwise it is 0. */
export function clockOf(workbook: WorkbookState): number {
  const lasts = remembered(clocks, workbook, () =>
    [
      ...workbook.names.map(({ formula }) => inputsOf(formula)),
      ...workbook.sheets.flatMap(({ columns, grid }) => [
        ...columns.flatMap(({ calculation }) => (calculation ? inputsOf(calculation) : [])),
        ...Object.values(grid.cells).map(inputsOfCells),
      ]),
    ].reduce((least, inputs) => Math.min(least, inputs.lasts), Infinity),
  );
  return periodOf(lasts, Date.now()) / MINUTE_MS;
}

/** Changes whenever a sheet's rows may have, through its formulas too. Every instance agrees. */
export function contentVersion(sheet: SheetState): number {
  const workbook = hasComputedColumns(sheet) ? workbookOf(sheet) : undefined;
  return workbook ? workbook.version + clockOf(workbook) : sheet.changedAt;
}
