import { SvelteMap } from "svelte/reactivity";
import type { ApiClient, SheetAddress } from "../../api/client.ts";
import type { Cells, RowChange } from "../edit-events.ts";
import type { Entry } from "../fields/field-draft.svelte.ts";
import type { Change } from "./changes.ts";

/** A write that can be taken back. */
export interface Step {
  version: number;
  changes: readonly RowChange[];
  /** For the write that takes it back. */
  key: string;
}

/** An edit to one cell that the grid's rows do not show yet. Without a state, it has been saved. */
export interface HeldCell extends Entry {
  column: string;
  change: Change;
  key: string;
  state?: "saving" | "failed" | "invalid";
}

const MOST_WRITES_RECALLED = 20;

/** A sheet's writes on this page. It outlives a grid, so that changing tabs loses none of them. */
export class Ledger {
  readonly held = new SvelteMap<string, HeldCell>();
  undo = $state.raw<readonly Step[]>([]);
  redo = $state.raw<readonly Step[]>([]);
  waiting = $state(0);
  #last: Promise<unknown> = Promise.resolve();
  #sent: (readonly RowChange[])[] = [];

  get unsaved(): HeldCell[] {
    return [...this.held.values()].filter(({ state }) => state === "failed" || state === "invalid");
  }

  /** Whether or not an answer came: a write without one may have landed. */
  noteSent(changes: readonly RowChange[]): void {
    this.#sent = [...this.#sent.slice(1 - MOST_WRITES_RECALLED), changes];
  }

  /** What this page has lately written into a row. */
  lastSent(rowId: number): Cells {
    const changes = this.#sent.flat().filter(({ id }) => id === rowId);
    return Object.fromEntries(changes.flatMap(({ cells }) => Object.entries(cells)));
  }

  /** Writes go one at a time, so that they land in the order in which they were made. */
  inTurn<Result>(write: () => Promise<Result>): Promise<Result> {
    this.waiting++;
    const result = this.#last.then(write).finally(() => this.waiting--);
    this.#last = result.catch(() => undefined);
    return result;
  }
}

/* eslint-disable svelte/prefer-svelte-reactivity -- Nothing is drawn from which ledgers exist. */
const ledgers = new WeakMap<ApiClient, Map<string, Ledger>>();

export function ledgerOf(api: ApiClient, { workbook, sheet }: SheetAddress): Ledger {
  const bySheet = ledgers.get(api) ?? new Map<string, Ledger>();
  ledgers.set(api, bySheet);
  const key = `${workbook}/${sheet}`;
  if (!bySheet.has(key)) bySheet.set(key, new Ledger());
  return bySheet.get(key)!;
}
