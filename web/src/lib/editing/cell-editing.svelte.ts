import { flushSync } from "svelte";
import type { Row } from "#shared/api/rows.ts";
import type { CellAddress, GridPort } from "../grid/editing-port.ts";
import type { AddLine } from "./add-line.svelte.ts";
import type { EditContext } from "./edit-context.ts";
import type { Entry, FieldDraft } from "./fields/field-draft.svelte.ts";
import { isEditable } from "./saving/changes.ts";

export type Direction = Parameters<GridPort["move"]>[0];

export interface OpenCell {
  address: CellAddress;
  draft: FieldDraft;
  /** The row as it was when the editor opened, so that a change made meanwhile is a conflict. */
  baseline?: Row;
  /** It was opened by typing, so the arrow keys leave it, as in a spreadsheet. */
  isTypedOver: boolean;
}

/** The editor in a cell, from opening to saving. */
export class CellEditing {
  open = $state.raw<OpenCell>();
  readonly #context: EditContext;
  readonly #line: AddLine;
  #leaving: Promise<unknown> | undefined;

  constructor(context: EditContext, line: AddLine) {
    this.#context = context;
    this.#line = line;
  }

  /** Opens the active cell. `typed` takes the place of its value. */
  begin(typed?: string): boolean {
    const cell = this.#activeCell(typed !== undefined);
    if (!cell) return false;
    if (typed !== undefined && cell.draft.column.type !== "boolean") cell.draft.type(typed);
    this.leave();
    // The field must have the focus within this event, for a phone's keyboard and for composing.
    flushSync(() => (this.open = cell));
    return true;
  }

  toggle(): void {
    const cell = this.#activeCell(false);
    if (!cell) return;
    cell.draft.pick(cell.draft.cell !== true);
    this.#settle(cell);
  }

  cancel(): void {
    this.open = undefined;
    this.#context.grid.focus();
  }

  /** Saves and moves on. With a fault, the editor stays. */
  async commit(then?: Direction | "add"): Promise<void> {
    const cell = this.open;
    if (!cell) return;
    if (cell.draft.needsLookup) {
      // The keys that follow are for the next cell, and cannot wait for the server.
      this.leave();
    } else {
      const value = await cell.draft.check();
      if (value === undefined || cell !== this.open) return;
      this.#keep(cell, { value });
    }
    this.cancel();
    if (then === "add") await this.addRow();
    else if (then) this.#context.grid.move(then);
  }

  /** The focus has gone elsewhere. What was typed is saved, or else stays in the cell, marked. */
  leave(): void {
    if (this.open) this.#settle(this.open);
    this.open = undefined;
  }

  /** The grid is leaving the page. What was typed may be half a value, so it is kept unsaved. */
  abandon(): void {
    const cell = this.open;
    this.open = undefined;
    if (!cell?.draft.isChanged) return;
    const message = "This was still being typed. Open the cell and press Enter to save it.";
    this.#keep(cell, { ...cell.draft.entry, message });
  }

  /** Saves the add-row line, or where that is untouched opens the form. */
  async addRow({ inForm = false } = {}): Promise<void> {
    this.leave();
    await this.#leaving;
    if (inForm || this.#line.entries.size === 0) this.#line.openForm();
    else await this.#line.submit(() => this.open?.address.rowId === "new");
  }

  #activeCell(isTypedOver: boolean): OpenCell | undefined {
    const { grid, held } = this.#context;
    const { rowId, row, column } = grid.active ?? {};
    if (rowId === undefined || !column) return undefined;
    if (!isEditable(column)) {
      grid.announce(`${column.name} is computed by a formula.`);
      return undefined;
    }
    const address = { rowId, column: column.id };
    if (rowId === "new") return { address, draft: this.#line.field(column), isTypedOver };
    const baseline = row && held.baseline(row);
    return (
      baseline && { address, draft: this.#context.fieldOf(baseline, column), baseline, isTypedOver }
    );
  }

  #settle(cell: OpenCell): void {
    const { draft } = cell;
    const kept = draft.check().then((value) => {
      this.#keep(cell, value === undefined ? draft.entry : { value });
      if (draft.fault && value === undefined) {
        this.#context.grid.announce(`${draft.column.name}: ${draft.fault}`);
      }
    });
    this.#leaving = this.#leaving?.then(() => kept) ?? kept;
  }

  #keep({ address: { column }, draft, baseline }: OpenCell, entry: Entry): void {
    const { held } = this.#context;
    if (!baseline) {
      if (draft.isChanged) this.#line.entries.set(column, entry);
      else this.#line.entries.delete(column);
    } else if (draft.isChanged) {
      held.enter(baseline, column, entry);
    } else {
      held.discard(held.unsavedIn(baseline._id).filter((cell) => cell.column === column));
    }
  }
}
