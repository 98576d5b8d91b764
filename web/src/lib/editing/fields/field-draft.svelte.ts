import type { Column } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import { sameCell } from "#shared/values/convert.ts";
import { isNumberType, isTimeType } from "#shared/values/scalars.ts";
import { explain } from "#client/problems.ts";
import { cellFormatter } from "#shared/values/format-cell.ts";
import { readCell, writeCell } from "../typed/cells.ts";
import type { Reading } from "../typed/reading.ts";
import { ruleFault } from "../typed/rules.ts";
import { choiceOptions, closeness, type OptionSource } from "./options.ts";

/** What a field was left with, to show in the grid and to go on from. */
export interface Entry {
  /** The cell, or the text where that was none. */
  value: Cell;
  isUnread?: boolean;
  message?: string;
}

/** One cell while it is being edited: what was typed or picked, and what is wrong with it. */
export class FieldDraft {
  readonly options: OptionSource | undefined;
  /** Undefined while the field shows `cell` untouched. */
  typed = $state<string>();
  cell = $state.raw<Cell>(null);
  /** Set by a check or by the server, and cleared by the next keystroke. */
  fault = $state<string>();

  constructor(
    readonly column: Column,
    readonly original: Cell,
    parents?: OptionSource,
  ) {
    this.cell = original;
    this.options = column.choices ? choiceOptions(column) : parents;
  }

  get text(): string {
    return this.typed ?? writeCell(this.column, this.cell);
  }

  get entry(): Entry {
    return {
      value: this.typed ?? this.cell,
      isUnread: this.typed !== undefined,
      message: this.fault,
    };
  }

  get isChanged(): boolean {
    if (this.typed === undefined) return !sameCell(this.cell, this.original);
    return this.typed !== writeCell(this.column, this.original);
  }

  /** Whether a check must ask the server which linked row the text means. */
  get needsLookup(): boolean {
    return this.options !== undefined && !this.column.choices && Boolean(this.typed?.trim());
  }

  /** How a typed number or date is understood, so that a misreading shows before it is saved. */
  get understood(): string | undefined {
    const { column, typed } = this;
    if (typed === undefined || this.options) return undefined;
    const { cell } = readCell(column, typed);
    if (cell === undefined || cell === null) return undefined;
    if (isTimeType(column.type)) return cellFormatter(column)(cell);
    const plain = writeCell(column, cell);
    return isNumberType(column.type) && plain !== typed.trim() ? plain : undefined;
  }

  type(text: string): void {
    this.typed = text;
    this.fault = undefined;
  }

  pick(cell: Cell): void {
    this.cell = cell;
    this.typed = undefined;
    this.fault = undefined;
  }

  resume({ value, isUnread, message }: Entry): void {
    if (isUnread && typeof value === "string") this.type(value);
    else this.pick(value);
    this.fault = message;
  }

  /** The cell to save. Where there is none, `fault` says why. */
  async check({ isNewRow = false } = {}): Promise<Cell | undefined> {
    // What a file left in the cell may break a rule, and must not block edits to the row's others.
    if (!this.isChanged && !isNewRow) return this.original;
    const { typed } = this;
    const reading = await this.#read();
    const fault = reading.fault ?? ruleFault(this.column, reading.cell);
    if (typed === this.typed) this.fault = fault;
    return fault === undefined ? reading.cell : undefined;
  }

  async #read(): Promise<Reading> {
    const { typed, options: source } = this;
    if (typed === undefined) return { cell: this.cell };
    if (!source) return readCell(this.column, typed);
    if (typed.trim() === "") return { cell: null };

    try {
      const { options, hasMore } = await source.search(typed);
      const exact = options.filter((option) => closeness(option, typed) === 0);
      const named = options.filter((option) => closeness(option, typed) < 3);
      const meant = exact.length > 0 || hasMore ? exact : named;
      return meant.length === 1 ? { cell: meant[0]!.cell } : { fault: "Choose one from the list." };
    } catch (error) {
      return { fault: explain(error) };
    }
  }
}
