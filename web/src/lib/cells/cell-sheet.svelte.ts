import { flushSync, untrack } from "svelte";
import type { Sheet } from "#shared/api/sheets.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { Position } from "#shared/formulas/addresses.ts";
import type { ApiClient } from "#client/client.ts";
import { WorkbookVocabulary } from "../formulas/vocabulary.svelte.ts";
import { CellEntry } from "./cell-entry.svelte.ts";
import { CellStore } from "./cell-store.svelte.ts";
import { CellWriter, refusalOf } from "./cell-writer.svelte.ts";
import { fittingWidth } from "./column-widths.ts";
import { between, confine, countUp, firstOf, isAt, lastOf, overlap } from "./rectangles.ts";
import { WHOLE_SHEET, type Rectangle } from "./rectangles.ts";
import { Selection } from "./selection.svelte.ts";
import { readTyped, typedText } from "./typing.ts";
import { Viewport } from "./viewport.svelte.ts";

/** How far the sheet goes on past its last cell, and past the furthest one visited. */
const SPARE = { rows: 100, columns: 26 };

export interface CellSheetOptions {
  api: ApiClient;
  readonly workbook: Workbook;
  readonly sheet: Sheet;
  readonly canEdit: boolean;
  /** The only cells on show. */
  readonly only: Rectangle | undefined;
  onwrite: () => void;
  /** For what has no cell to be shown in. */
  ontrouble: (text: string) => void;
}

/** One sheet by letters and numbers: what is on show, selected and being typed. */
export class CellSheet {
  readonly store: CellStore;
  readonly writer: CellWriter;
  readonly vocabulary: WorkbookVocabulary;
  readonly selection = new Selection();
  readonly viewport = new Viewport(() => this.#extent());
  entry = $state.raw<CellEntry>();
  #reached = $state.raw<Position>({ row: 0, column: 0 });

  /** Make it while a component starts. */
  constructor(readonly options: CellSheetOptions) {
    const { api } = options;
    const address = { workbook: options.workbook.id, sheet: options.sheet.id };
    this.store = new CellStore(
      api,
      address,
      () => options.sheet,
      () => options.workbook.version,
    );
    this.writer = new CellWriter(api, address, this.store, options.onwrite);
    this.vocabulary = new WorkbookVocabulary(
      api,
      () => options.workbook,
      () => address.sheet,
    );
    this.store.follow(() => [this.viewport.drawn, between(this.selection.active)]);
    $effect(() => this.#fitNewColumns());
  }

  get limits(): Rectangle {
    return this.options.only ?? WHOLE_SHEET;
  }

  /** What the active cell holds, as it would be typed. */
  get activeText(): string | undefined {
    const { active } = this.selection;
    const cell = this.store.at(active);
    return this.writer.heldAt(active)?.typed ?? (cell && typedText(cell));
  }

  focus(): void {
    this.viewport.scroller?.focus({ preventScroll: true });
  }

  /** Makes a cell reachable, and scrolls to it. */
  show(at: Position): void {
    const { row, column } = untrack(() => this.#reached);
    // The far end of a whole row or column is nowhere to go.
    const shown = {
      row: at.row === WHOLE_SHEET.bottom ? undefined : at.row,
      column: at.column === WHOLE_SHEET.right ? undefined : at.column,
    };
    this.#reached = {
      row: Math.max(row, shown.row ?? 0),
      column: Math.max(column, shown.column ?? 0),
    };
    void this.viewport.reveal(shown);
  }

  goTo(range: Rectangle): void {
    this.selection.cover(overlap(range, this.limits) ?? between(firstOf(this.limits)));
    this.show(lastOf(this.selection.range));
    this.show(this.selection.active);
  }

  moveBy(down: number, right: number): void {
    const { row, column } = this.selection.active;
    this.goTo(between(confine({ row: row + down, column: column + right }, this.limits)));
  }

  /** Opens the active cell's editor, with `text` in place of what it holds. */
  begin(place: "cell" | "bar", text?: string): void {
    const shown = this.activeText;
    if (this.entry || !this.options.canEdit || !this.store.outline) return;
    if (text === undefined && shown === undefined) return;
    const { active } = this.selection;
    const fault = this.writer.heldAt(active)?.fault;
    const entry = new CellEntry(active, fault ? undefined : shown, text ?? shown!, place);
    if (fault && text === undefined) entry.draft.refuse(fault);
    this.show(active);
    // At once, so that the key that opened the editor is typed into it.
    flushSync(() => (this.entry = entry));
  }

  cancel(): void {
    if (this.entry) this.writer.discard(this.entry.at);
    this.focus();
    this.entry = undefined;
  }

  /** Saves what was typed and moves on. False where the editor stays open, to show a fault. */
  commit(down = 0, right = 0): boolean {
    const { entry } = this;
    if (!entry) return true;
    const { at, draft } = entry;
    if (entry.isChanged) {
      if (draft.isFormula && !draft.check()) return false;
      try {
        const patch = readTyped(this.store.placeOf(at), draft.text);
        void this.writer
          .write(between(at), [{ at, patch, typed: draft.text }])
          .then((refused) => refused.length > 0 && this.#returnTo(at, down, right));
      } catch (error) {
        draft.refuse(refusalOf(error));
        return false;
      }
    }
    this.focus();
    this.entry = undefined;
    if (down !== 0 || right !== 0) this.moveBy(down, right);
    return true;
  }

  /** Opens a cell whose change was refused. */
  repair(at: Position): void {
    if (!this.commit()) return;
    this.goTo(between(at));
    this.begin("cell");
  }

  /** A user who has gone on meanwhile is not called back. The cell keeps the text for later. */
  #returnTo(at: Position, down: number, right: number): void {
    const next = confine({ row: at.row + down, column: at.column + right }, this.limits);
    const isWaiting = !this.entry && this.viewport.scroller?.matches(":focus");
    if (isWaiting && isAt(this.selection.active, next)) this.repair(at);
  }

  #extent(): Rectangle {
    const { used } = this.store;
    const last = confine(
      {
        row: Math.max(used.bottom, this.#reached.row) + SPARE.rows,
        column: Math.max(used.right, this.#reached.column) + SPARE.columns,
      },
      this.limits,
    );
    return between(firstOf(this.limits), last);
  }

  #fitNewColumns(): void {
    const { drawn, widths } = this.viewport;
    const unfitted = countUp(drawn.left, drawn.right).filter((column) => !widths.has(column));
    for (const column of this.viewport.height > 0 ? unfitted : []) {
      const width = fittingWidth(this.store, column, drawn);
      if (width) widths.set(column, width);
    }
  }
}
