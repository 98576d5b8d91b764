import type { Caller } from "#shared/api/common.ts";
import type { RowChange } from "#shared/hooks.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import { afterRowChanges } from "../hooks/row-hooks.ts";
import {
  deletedKeys,
  findOrphans,
  hasChildren,
  replacedKeys,
  type Orphans,
} from "../links/orphans.ts";
import { preview } from "../workbooks/apply.ts";
import type { Plan } from "../workbooks/commit.ts";
import type { RowsOperation } from "../workbooks/operations.ts";
import { sheetByNumber, type WorkbookState } from "../workbooks/state.ts";
import { RowDraft, type RowRequests } from "./row-draft.ts";
import { summariseRows } from "./summaries.ts";
import { checkUniqueness } from "./uniqueness.ts";

/** Gathers changes to rows, in any sheets, into the plan of one log entry. */
export class RowPlan {
  readonly operations: RowsOperation[] = [];
  private readonly changes: RowChange[] = [];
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
    const { operation, changes } = await RowDraft.of(this.after, sheet, this.caller, requests);
    if (changes.length > 0) {
      this.operations.push(operation);
      this.changes.push(...changes);
      this.after = preview(this.after, [operation]);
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
      operations: this.operations,
      committed: ({ version }) => afterRowChanges(this.changes, version),
    };
  }

  private async followLinks(operation: RowsOperation, cascade: boolean): Promise<void> {
    const refused: Orphans[] = [];
    for (const link of this.after.links.filter(({ to }) => to.sheet === operation.sheet)) {
      const stranded = await findOrphans(this.after, link, replacedKeys(operation, link));
      if (stranded.ids.length > 0)
        throw hasChildren([stranded], "Point them at another row first.");

      const orphans = await findOrphans(this.after, link, deletedKeys(operation, link));
      if (orphans.ids.length === 0) continue;
      if (cascade) await this.add(link.from.sheet, { delete: orphans.ids.map((id) => ({ id })) });
      else refused.push(orphans);
    }
    if (refused.length > 0) throw hasChildren(refused, "Delete them first, or add cascade=true.");
  }
}
