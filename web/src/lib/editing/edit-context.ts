import type { Link } from "#shared/api/links.ts";
import type { Row } from "#shared/api/rows.ts";
import type { Column } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { GridPort } from "../grid/editing-port.ts";
import { Prompts } from "./dialogs/prompts.svelte.ts";
import { FieldDraft, type Entry } from "./fields/field-draft.svelte.ts";
import { parentOptions } from "./fields/parent-options.ts";
import { RowDraft } from "./row-draft.svelte.ts";
import { isEditable } from "./saving/changes.ts";
import { HeldCells } from "./saving/held-cells.ts";
import type { Drafts } from "./saving/ledger.svelte.ts";
import { RowWriter } from "./saving/row-writer.ts";

/** What the ways of editing one sheet in one grid have in common. */
export class EditContext {
  readonly prompts = new Prompts((draft) => this.drafts.forms.push(draft));
  readonly writer: RowWriter;
  readonly held: HeldCells;
  readonly drafts: Drafts;

  constructor(
    readonly grid: GridPort,
    private readonly links: () => readonly Link[],
  ) {
    this.writer = new RowWriter(grid, this.prompts.askAboutClashes);
    this.held = new HeldCells(grid, this.writer);
    this.drafts = this.writer.ledger.draftsFor(grid.newRowCells);
  }

  resumeForms(): void {
    for (const draft of this.drafts.forms.splice(0)) {
      if (!draft.isSaved) this.prompts.show({ kind: "row", draft });
    }
  }

  field(column: Column, cell: Cell, entry?: Entry): FieldDraft {
    const { api, workbook, sheet } = this.grid;
    const link = this.links().find(
      ({ from }) => from.sheet === sheet.id && from.column === column.id,
    );
    const parents = link && parentOptions(api, workbook, link, column);
    const draft = new FieldDraft(column, cell, parents);
    if (entry) draft.resume(entry);
    return draft;
  }

  /** A cell of a row's baseline, with the unsaved edit that it may have. */
  fieldOf(baseline: Row, column: Column): FieldDraft {
    const unsaved = this.held.unsavedIn(baseline._id).find((cell) => cell.column === column.id);
    return this.field(column, baseline[column.id] ?? null, unsaved);
  }

  openForm(shown: Row, column?: string): void {
    const row = this.held.baseline(shown);
    const fields = this.grid.sheet.columns
      .filter(isEditable)
      .map((each) => this.fieldOf(row, each));
    this.prompts.show({ kind: "row", draft: new RowDraft(fields, row), column });
  }

  async showRow(id: number, column?: string): Promise<void> {
    if (await this.grid.activate(id, column)) this.grid.focus();
    else this.grid.announce("The filter or the search hides that row.");
  }
}
