import type { Caller } from "#shared/api/access.ts";
import type { RowChange } from "#shared/hooks.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import { cellsOperation } from "../formulas/grid-changes.ts";
import { isComputed } from "../formulas/inputs.ts";
import { afterRowChanges } from "../hooks/row-hooks.ts";
import {
  deletedKeys,
  findOrphans,
  hasChildren,
  replacedKeys,
  type Orphans,
} from "../links/orphans.ts";
import { readRows } from "../sheets/stored-rows.ts";
import { preview } from "../workbooks/apply.ts";
import type { Plan } from "../workbooks/commit.ts";
import type { CellsOperation, RowsOperation } from "../workbooks/operations.ts";
import {
  columnByNumber,
  sheetByNumber,
  type LinkState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { RowDraft, type RowRequests } from "./row-draft.ts";
import { summariseRows } from "./summaries.ts";
import { checkUniqueness } from "./uniqueness.ts";

/** Gathers changes to rows, in any sheets, into the plan of one log entry. */
export class RowPlan {
  readonly operations: RowsOperation[] = [];
  private readonly changes: RowChange[] = [];
  private readonly displaced: CellsOperation[] = [];
  /** Each operation's sheet as it was before. */
  private readonly before = new Map<RowsOperation, SheetState>();
  private after: WorkbookState;

  constructor(
    private readonly workbook: WorkbookState,
    private readonly caller: Caller,
  ) {
    this.after = workbook;
  }

  /** The workbook with the changes so far. */
  get state(): WorkbookState {
    return this.after;
  }

  async add(sheetNumber: number, requests: RowRequests): Promise<RowsOperation> {
    const { insert = [], update = [], delete: remove = [] } = requests;
    if (this.changes.length + insert.length + update.length + remove.length > limits.batchChanges) {
      throw new Problem(
        413,
        "batch-too-large",
        `One write changes at most ${formatCount(limits.batchChanges)} rows, cascades included. ` +
          "Send it in parts.",
      );
    }
    const sheet = sheetByNumber(this.after, sheetNumber)!;
    const draft = await RowDraft.of(this.after, sheet, this.caller, requests);
    const { operation, changes } = draft;
    if (changes.length > 0) {
      this.operations.push(operation);
      this.changes.push(...changes);
      const displaced = draft.displaced.length > 0 ? [cellsOperation(sheet, draft.displaced)] : [];
      this.displaced.push(...displaced);
      this.before.set(operation, sheet);
      this.after = preview(this.after, [operation, ...displaced]);
    }
    return operation;
  }

  /** Checks the rules that span rows. With `cascade`, the children of deleted rows go too. */
  async finish({ cascade = false } = {}): Promise<Omit<Plan<never>, "result">> {
    // A cascade adds operations, which this loop then reaches in turn.
    for (const operation of this.operations) await this.followLinks(operation, cascade);
    for (const operation of this.operations) {
      await checkUniqueness(sheetByNumber(this.after, operation.sheet)!, operation);
    }
    return {
      summary: summariseRows(this.workbook, this.operations),
      operations: [...this.operations, ...this.displaced],
      committed: ({ version }) => afterRowChanges(this.changes, version),
    };
  }

  /** The log has no results of formulas, so computed keys are read from the sheet as it was. */
  private async formerKeys(operation: RowsOperation, link: LinkState) {
    const sheet = this.before.get(operation)!;
    const column = columnByNumber(sheet, link.to.column)!;
    if (!isComputed(sheet, column)) {
      return { replaced: replacedKeys(operation, link), deleted: deletedKeys(operation, link) };
    }
    const keysOf = async (rows: readonly { id: number }[]) => {
      const ids = rows.map(({ id }) => id);
      return (await readRows(sheet, ids, [column])).map(({ cells }) => cells[0]!);
    };
    return { replaced: await keysOf(operation.update), deleted: await keysOf(operation.delete) };
  }

  private async followLinks(operation: RowsOperation, cascade: boolean): Promise<void> {
    const refused: Orphans[] = [];
    for (const link of this.after.links.filter(({ to }) => to.sheet === operation.sheet)) {
      const keys = await this.formerKeys(operation, link);
      const stranded = await findOrphans(this.after, link, keys.replaced);
      if (stranded.ids.length > 0) {
        throw hasChildren([stranded], "Point them at another row first.");
      }

      const orphans = await findOrphans(this.after, link, keys.deleted);
      if (orphans.ids.length === 0) continue;
      if (cascade) await this.add(link.from.sheet, { delete: orphans.ids.map((id) => ({ id })) });
      else refused.push(orphans);
    }
    if (refused.length > 0) throw hasChildren(refused, "Delete them first, or add cascade=true.");
  }
}
