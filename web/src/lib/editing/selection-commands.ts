import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { newWriteKey } from "#client/client.ts";
import type { SelectedRange } from "../grid/editing-port.ts";
import { countOf } from "../values/format-quantity.ts";
import type { EditContext } from "./edit-context.ts";
import { planFill, planFillDown, planPaste, repeatsIn, type Block } from "./paste/plan.ts";
import { readTsv } from "./paste/read-tsv.ts";
import { summarise, type Change } from "./saving/changes.ts";
import { describeFailure, withColumnName } from "./saving/refusals.ts";

const cellCount = ({ rows, columns }: SelectedRange) => rows.length * columns.length;

function checkSize(rowCount: number): void {
  if (rowCount <= limits.batchChanges) return;
  const detail =
    `At most ${limits.batchChanges.toLocaleString()} rows change at once. ` +
    "Take them in parts, or upload a file.";
  throw new Problem(413, "batch-too-large", detail);
}

/** What acts on many cells at once, wholly or not at all: paste, fill, clear, delete, undo and redo. */
export class SelectionCommands {
  constructor(private readonly context: EditContext) {}

  paste(copied: string): Promise<void> {
    const block = readTsv(copied);
    return this.#planAndWrite("Nothing was pasted", "paste", () => this.#planPaste(block));
  }

  clear(): Promise<void> {
    return this.#planAndWrite("Nothing was cleared", "edit", async () =>
      planFill([[""]], await this.#ranges(), this.#target),
    );
  }

  fillDown(): Promise<void> {
    return this.#planAndWrite("Nothing was filled", "edit", async () =>
      planFillDown(await this.#ranges(), this.#target),
    );
  }

  /** The Delete key empties a range of cells. Where there is none, it is about the selected rows. */
  deleteOrClear(): Promise<void> {
    const { grid } = this.context;
    return this.#attempt("Nothing was deleted", async () => {
      const isBlock = (range: SelectedRange) =>
        cellCount(range) > 1 && range.columns.length < grid.columns.length;
      await ((await this.#ranges()).some(isBlock)
        ? this.clear()
        : this.deleteRows({ isByKey: true }));
    });
  }

  deleteRows({ isByKey = false } = {}): Promise<void> {
    const { grid, prompts } = this.context;
    return this.#attempt("Nothing was deleted", async () => {
      checkSize(grid.selectedCount);
      const rows = await grid.selectedRows();
      if (rows.length > 0) prompts.show({ kind: "delete", rows, isByKey });
    });
  }

  takeBack(cause: "undo" | "redo"): Promise<void> {
    const { grid, writer } = this.context;
    const done = cause === "undo" ? "Undone" : "Redone";
    return this.#attempt(`Nothing was ${done.toLowerCase()}`, async () => {
      const written = await writer.takeBack(cause);
      grid.announce(written ? `${done}: ${summarise(written.changes)}` : `Nothing to ${cause}`);
    });
  }

  get #target() {
    const { sheet, newRowCells } = this.context.grid;
    return { columns: sheet.columns, newRowCells };
  }

  /** With the edits that are still on their way, so that a command sees what the user sees. */
  #asShown({ rows, columns }: SelectedRange): SelectedRange {
    return { rows: rows.map((row) => this.context.held.baseline(row)), columns };
  }

  async #ranges(): Promise<SelectedRange[]> {
    const { grid } = this.context;
    checkSize(grid.selectedCount);
    return (await grid.selectedRanges()).map((range) => this.#asShown(range));
  }

  async #planPaste(block: Block): Promise<Change[]> {
    const { grid } = this.context;
    checkSize(block.length);
    if (grid.active?.rowId === "new") {
      const start = grid.columns.findIndex(({ id }) => id === grid.active?.column?.id);
      const columns = grid.columns.slice(Math.max(start, 0));
      return planPaste(block, { rows: [], columns }, this.#target);
    }
    const ranges = await this.#ranges();
    const isFill = ranges.length > 0 && ranges.every((range) => repeatsIn(block, range));
    if (isFill) return planFill(block, ranges, this.#target);
    const corner = await grid.rangeFromCorner(block.length);
    if (corner.rows.length < block.length && !corner.mayGrow) {
      const detail =
        `You copied ${countOf(block.length, "line")}, and the group or the pins have ` +
        `${corner.rows.length} from here on. To add rows, paste into the line under the headings.`;
      throw new Problem(422, "does-not-fit", detail);
    }
    return planPaste(block, this.#asShown(corner), this.#target);
  }

  #planAndWrite(title: string, cause: "edit" | "paste", plan: () => Promise<Change[]>) {
    const { grid, writer, held } = this.context;
    const key = newWriteKey();
    let planned: Change[] | undefined;
    return this.#attempt(title, async () => {
      planned ??= await plan();
      const { changes } =
        planned.length > 0 ? await writer.write(planned, { key, cause }) : { changes: [] };
      held.discard(
        held.all.filter(({ change, column }) =>
          changes.some(({ id, cells }) => id === change.id && column in cells),
        ),
      );
      grid.announce(summarise(changes) || "Nothing changed");
    });
  }

  async #attempt(title: string, action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      const failure = describeFailure(error);
      const text = withColumnName(failure, this.context.grid.sheet.columns);
      const retry = failure.isPassing ? () => void this.#attempt(title, action) : undefined;
      this.context.prompts.show({ kind: "trouble", title, text, retry });
    }
  }
}
