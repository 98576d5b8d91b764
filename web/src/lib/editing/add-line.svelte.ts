import type { Column } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { CellOverlay } from "../grid/editing-port.ts";
import type { EditContext } from "./edit-context.ts";
import type { Entry, FieldDraft } from "./fields/field-draft.svelte.ts";
import { RowDraft } from "./row-draft.svelte.ts";
import { isEditable } from "./saving/changes.ts";

/** The line under the headings, in which a new row is filled in cell by cell. */
export class AddLine {
  readonly entries: Map<string, Entry>;
  /** The row that was added last. It may be on another page, so the grid offers to show it. */
  addedId = $state<number>();
  readonly #context: EditContext;
  /** That of a try that failed, and may have landed. */
  #key: string | undefined;

  constructor(context: EditContext) {
    this.#context = context;
    this.entries = context.drafts.line;
  }

  overlay(columnId: string): CellOverlay | undefined {
    const entry = this.entries.get(columnId);
    if (entry) return { ...entry, state: entry.message === undefined ? undefined : "invalid" };
    const column = this.#context.grid.sheet.columns.find(({ id }) => id === columnId);
    const value = column ? this.#defaultOf(column) : null;
    return value === null ? undefined : { value, state: "default" };
  }

  field(column: Column): FieldDraft {
    return this.#context.field(column, this.#defaultOf(column), this.entries.get(column.id));
  }

  clear(): void {
    this.entries.clear();
    this.#key = undefined;
  }

  /** Moves what has been typed into a form, which also has the hidden columns. */
  openForm(column?: string): void {
    this.#context.prompts.show({ kind: "row", draft: this.#take(), column });
  }

  /** The line is free for the next row at once. It gets this one back if the save fails. */
  async submit(isInUse: () => boolean): Promise<void> {
    const { grid, writer, prompts } = this.#context;
    const draft = this.#take();
    const first = grid.columns.find(isEditable);
    if (first) void grid.activate("new", first.id);
    const written = await draft.save(writer);
    if (written) {
      this.addedId = written.changes[0]?.id;
      grid.announce("1 row added");
      return;
    }

    const faulty = draft.firstFaulty?.column;
    const isHidden = faulty && !grid.columns.some(({ id }) => id === faulty.id);
    if (isHidden || isInUse() || this.entries.size > 0) {
      prompts.show({ kind: "row", draft, column: faulty?.id });
      return;
    }
    this.#putBack(draft);
    grid.announce(
      `Not added. ${faulty ? `${faulty.name}: ${draft.firstFaulty.fault}` : draft.failure}`,
    );
    if (faulty) await grid.activate("new", faulty.id);
  }

  #take(): RowDraft {
    const columns = this.#context.grid.sheet.columns.filter(isEditable);
    const draft = new RowDraft(
      columns.map((column) => this.field(column)),
      undefined,
      this.#key,
    );
    this.clear();
    this.addedId = undefined;
    return draft;
  }

  #putBack({ fields, failure, key }: RowDraft): void {
    this.#key = key;
    for (const field of fields) {
      const message = field.fault ?? (field.isChanged ? failure : undefined);
      if (field.isChanged || message) {
        this.entries.set(field.column.id, { ...field.entry, message });
      }
    }
  }

  #defaultOf(column: Column): Cell {
    const { newRowCells } = this.#context.grid;
    return Object.hasOwn(newRowCells, column.id)
      ? newRowCells[column.id]!
      : (column.default ?? null);
  }
}
