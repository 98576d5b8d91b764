import type { Caller } from "#shared/api/access.ts";
import type { RowChange } from "#shared/hooks.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { acceptValue, checkRules } from "#shared/sheets/rules.ts";
import type { Cell } from "#shared/values/cell.ts";
import { sameCell } from "#shared/values/convert.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { formatOnly, type CellChange } from "../formulas/grid-changes.ts";
import { hasComputedColumns } from "../formulas/inputs.ts";
import { valueOver } from "../formulas/mixed-columns.ts";
import { looseCell } from "../formulas/stored.ts";
import { beforeRowChange } from "../hooks/row-hooks.ts";
import { checkSheetSize } from "../sheets/sizes.ts";
import { readStoredRows, requireRows, type StoredRow } from "../sheets/stored-rows.ts";
import type { RowsOperation } from "../workbooks/operations.ts";
import { cellBytes } from "../workbooks/row-edits.ts";
import {
  requireColumn,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { checkRevision } from "./revisions.ts";

/** Values by column id, not yet checked. */
type Values = Record<string, unknown>;

export interface RowRequests {
  /** Only an undo gives an id. */
  insert?: { id?: number; values: Values }[];
  /** `rev` is the revision that the caller saw. */
  update?: { id: number; rev?: number; values: Values }[];
  delete?: { id: number; rev?: number }[];
  /** The values are to be stored as they are: flagged ones too, and under formulas, which stay. */
  trusted?: boolean;
}

type Written = Map<ColumnState, Cell>;

const numbered = (cells: Iterable<readonly [ColumnState, Cell]>): Record<number, Cell> =>
  Object.fromEntries([...cells].map(([column, cell]) => [column.number, cell]));

const byId = (cells: Iterable<readonly [ColumnState, Cell]>): Record<string, Cell> =>
  Object.fromEntries([...cells].map(([column, cell]) => [column.id, cell]));

/** Says which item of a batch a refusal is about. */
function locate(error: unknown, item: string): unknown {
  if (!(error instanceof Problem)) return error;
  return new Problem(error.status, error.code, `${item}: ${error.detail}`, {
    ...error.extra,
    item,
  });
}

const columnIsComputed = ({ id }: ColumnState): Problem =>
  new Problem(
    422,
    "column-is-computed",
    `The column ${quote(id)} is computed by a formula. Leave it out, or set one cell by its address.`,
    { column: id },
  );

/** Checks the requests for one sheet, row by row, and turns them into an operation. */
export class RowDraft {
  readonly operation: RowsOperation;
  /** The same changes as the hooks see them. */
  readonly changes: RowChange[] = [];
  /** The single formulas that written values take the place of. */
  readonly displaced: CellChange[] = [];
  private bytes = 0;
  /** Where formulas give some of a row's cells, the row without their results. */
  private stored = new Map<number, StoredRow>();

  private constructor(
    private readonly workbook: WorkbookState,
    private readonly sheet: SheetState,
    private readonly caller: Caller,
    private readonly trusted: boolean,
  ) {
    this.operation = { kind: "rows", sheet: sheet.number, insert: [], update: [], delete: [] };
  }

  static async of(
    workbook: WorkbookState,
    sheet: SheetState,
    caller: Caller,
    requests: RowRequests,
  ) {
    const { insert = [], update = [], delete: remove = [], trusted = false } = requests;
    checkSheetSize(sheet.rowCount + insert.length - remove.length, sheet.columns.length);
    const ids = [...update, ...remove].map(({ id }) => id);
    const repeated = ids
      .toSorted((a, b) => a - b)
      .find((id, index, sorted) => id === sorted[index + 1]);
    if (repeated !== undefined) {
      throw new Problem(
        422,
        "row-repeated",
        `Row ${repeated} is in the batch twice. Name each row once.`,
      );
    }

    const rows = await requireRows(sheet, ids);
    const draft = new RowDraft(workbook, sheet, caller, trusted);
    if (hasComputedColumns(sheet)) {
      draft.stored = new Map((await readStoredRows(sheet, ids)).map((row) => [row.id, row]));
    }
    const isBatch = insert.length + ids.length > 1;
    const each = async <Item>(
      list: string,
      items: Item[],
      add: (item: Item, index: number) => Promise<void>,
    ) => {
      for (const [index, item] of items.entries()) {
        await add(item, index).catch((error: unknown) => {
          throw isBatch ? locate(error, `${list}[${index}]`) : error;
        });
      }
    };
    let lastId = workbook.counters.rows[sheet.number] ?? 0;
    await each("insert", insert, ({ id, values }) => draft.insert(id ?? ++lastId, values));
    await each("update", update, ({ rev, values }, index) =>
      draft.update(rows[index]!, rev, values),
    );
    await each("delete", remove, ({ rev }, index) =>
      draft.delete(rows[update.length + index]!, rev),
    );
    return draft;
  }

  private async insert(id: number, values: Values): Promise<void> {
    const defaults = this.sheet.columns.map((column) => [column, column.default ?? null] as const);
    const written = new Map([...defaults, ...this.accept(id, values, this.trusted)]);
    await this.review("insert", id, undefined, written);
    this.operation.insert.push({ id, cells: numbered(written) });
  }

  private async update(row: StoredRow, seen: number | undefined, values: Values): Promise<void> {
    const old = this.cellsOf(row);
    const written = this.accept(row.id, values, this.trusted, old);
    await checkRevision(this.sheet, row, seen, [...written.keys()]);
    if (written.size === 0) return;

    await this.review("update", row.id, old, written);
    const overwritten = [...this.loggedCellsOf(row)].filter(([column]) => written.has(column));
    if (!this.trusted) this.displace(row.id, old, written);
    this.operation.update.push({
      id: row.id,
      cells: numbered(written),
      old: numbered(overwritten),
    });
  }

  private async delete(row: StoredRow, seen: number | undefined): Promise<void> {
    const old = this.cellsOf(row);
    await checkRevision(this.sheet, row, seen, this.sheet.columns);
    await this.review("delete", row.id, old, undefined);
    this.operation.delete.push({ id: row.id, old: numbered(this.loggedCellsOf(row)) });
  }

  private cellsOf({ cells }: StoredRow): Written {
    return new Map(this.sheet.columns.map((column, index) => [column, cells[index]!]));
  }

  private loggedCellsOf(row: StoredRow): Written {
    return this.cellsOf(this.stored.get(row.id) ?? row);
  }

  private displace(row: number, old: Written, written: Written): void {
    for (const [column, cell] of written) {
      const loose = looseCell(this.sheet.grid, row, column.number);
      const hasContent = loose?.formula !== undefined || loose?.value !== undefined;
      if (!hasContent || sameCell(old.get(column)!, cell)) continue;
      const value = column.type === "text" ? valueOver(loose, cell) : undefined;
      const left = value === undefined ? formatOnly(loose) : { ...formatOnly(loose), value };
      this.displaced.push({ row, column: column.number, cell: left });
    }
  }

  /** A cell that is sent back as it stands is taken even if flagged, so a row can be sent whole. */
  private accept(row: number, values: Values, trusted: boolean, old?: Written): Written {
    const written: Written = new Map();
    for (const [id, value] of Object.entries(values)) {
      const column = requireColumn(this.sheet, id, 400);
      const isKept = trusted || (old !== undefined && sameCell(old.get(column)!, value as Cell));
      const loose = looseCell(this.sheet.grid, row, column.number);
      if (!trusted && column.calculation && !loose?.isConstant) {
        if (isKept || (!old && value === null)) continue;
        throw columnIsComputed(column);
      }
      if (!trusted && loose?.formula && isKept) continue;
      written.set(column, isKept ? (value as Cell) : acceptValue(column, value));
    }
    return written;
  }

  /** Runs the owner's hook, which may add to `written`, and then the columns' rules. */
  private async review(action: RowChange["action"], id: number, old?: Written, written?: Written) {
    const overwritten = [...(old ?? [])].filter(([column]) => written?.has(column) ?? true);
    this.bytes += cellBytes([...overwritten, ...(written ?? [])].map(([, cell]) => cell));
    if (this.bytes > limits.batchBytes) {
      const detail = `One write logs at most ${formatCount(limits.batchBytes)} bytes of cells. Send it in parts.`;
      throw new Problem(413, "batch-too-large", detail);
    }
    const describe = (): RowChange => ({
      action,
      caller: this.caller,
      workbook: this.workbook.id,
      sheet: this.sheet.id,
      id,
      old: old ? byId(old) : null,
      values: written ? byId([...(old ?? []), ...written]) : null,
    });
    const altered = this.accept(id, await beforeRowChange(describe()), false);
    for (const [column, cell] of altered) written?.set(column, cell);
    for (const [column, cell] of written ?? []) checkRules(column, cell);
    this.changes.push(describe());
  }
}
