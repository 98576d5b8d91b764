import type { Row } from "#shared/api/rows.ts";
import type { Cell } from "#shared/values/cell.ts";
import { newWriteKey } from "#client/client.ts";
import type { GridPort } from "../../grid/editing-port.ts";
import type { Entry } from "../fields/field-draft.svelte.ts";
import { editing } from "./changes.ts";
import type { HeldCell } from "./ledger.svelte.ts";
import { describeFailure } from "./refusals.ts";
import type { RowWriter } from "./row-writer.ts";

const placeOf = (rowId: number | undefined, column: string) => `${rowId}/${column}`;

/** Saves single cells in the background. Each shows at once, and stays on show if it fails. */
export class HeldCells {
  readonly #grid: GridPort;
  readonly #writer: RowWriter;
  readonly #held: Map<string, HeldCell>;

  constructor(grid: GridPort, writer: RowWriter) {
    this.#grid = grid;
    this.#writer = writer;
    this.#held = writer.ledger.held;
  }

  get all(): HeldCell[] {
    return this.#writer.ledger.unsaved;
  }

  at(rowId: number, column: string): HeldCell | undefined {
    return this.#held.get(placeOf(rowId, column));
  }

  unsavedIn(rowId: number): HeldCell[] {
    return this.all.filter(({ change }) => change.id === rowId);
  }

  /** The row that a new edit starts from: with the edits on their way, and before the failed ones. */
  baseline(row: Row): Row {
    const cells: Record<string, Cell> = {};
    let rev = row._rev;
    for (const { change, state } of this.#held.values()) {
      if (change.id !== row._id) continue;
      Object.assign(cells, state === "failed" || state === "invalid" ? change.old : change.cells);
      rev = Math.min(rev, change.rev ?? rev);
    }
    return { ...row, ...cells, _rev: rev };
  }

  /** An entry with a fault is only kept. */
  enter(baseline: Row, column: string, entry: Entry): void {
    const change = editing(baseline, { [column]: entry.value });
    const cell: HeldCell = { ...entry, column, change, key: newWriteKey(), state: "invalid" };
    if (entry.message === undefined) void this.#save(cell);
    else this.#held.set(placeOf(change.id, column), cell);
  }

  retry(): void {
    for (const cell of this.all) if (cell.state === "failed") void this.#save(cell);
  }

  discard(cells: readonly HeldCell[]): void {
    for (const { change, column } of cells) this.#held.delete(placeOf(change.id, column));
  }

  async #save(cell: HeldCell): Promise<void> {
    const place = placeOf(cell.change.id, cell.column);
    // A later edit to the cell takes its place, and this one's outcome must then leave it alone.
    const isLatest = () => this.#held.get(place)?.key === cell.key;
    this.#held.set(place, { ...cell, state: "saving", message: undefined });
    try {
      const { changes, shown } = await this.#writer.write([cell.change], { key: cell.key });
      if (changes.length > 0 && isLatest()) {
        this.#held.set(place, { ...cell, state: undefined, message: undefined });
        await shown;
      }
      if (isLatest()) this.#held.delete(place);
    } catch (error) {
      if (!isLatest()) return;
      const { message, isPassing } = describeFailure(error);
      this.#held.set(place, { ...cell, state: isPassing ? "failed" : "invalid", message });
      this.#grid.announce(`Not saved. ${message}`);
    }
  }
}
