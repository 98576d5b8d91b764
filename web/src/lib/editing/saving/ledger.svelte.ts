import { SvelteMap } from "svelte/reactivity";
import type { ApiClient, SheetAddress } from "#client/client.ts";
import type { Cells, RowChange } from "../edit-events.ts";
import type { Entry } from "../fields/field-draft.svelte.ts";
import type { RowDraft } from "../row-draft.svelte.ts";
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

/** What is typed in a grid and not yet sent. */
export interface Drafts {
  /** The add-row line, by column id. */
  readonly line: SvelteMap<string, Entry>;
  /** The forms that were open when the grid left the page. */
  forms: RowDraft[];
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
  readonly #drafts: Record<string, Drafts> = {};

  get hasWorkToLose(): boolean {
    const isInUse = ({ line, forms }: Drafts) =>
      line.size > 0 || forms.some((form) => !form.isSaved);
    return this.waiting > 0 || this.unsaved.length > 0 || Object.values(this.#drafts).some(isInUse);
  }

  /** Each parent's grid of children has its own, told apart by the cells that its new rows get. */
  draftsFor(newRowCells: Cells): Drafts {
    return (this.#drafts[JSON.stringify(newRowCells)] ??= { line: new SvelteMap(), forms: [] });
  }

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

/** Warns for as long as the page lasts, since the sheet may no longer be on show. */
function guarded(ledger: Ledger): Ledger {
  addEventListener("beforeunload", (event) => {
    if (ledger.hasWorkToLose) event.preventDefault();
  });
  return ledger;
}

/* eslint-disable svelte/prefer-svelte-reactivity -- Nothing is drawn from which ledgers exist. */
const ledgers = new WeakMap<ApiClient, Map<string, Ledger>>();

export function ledgerOf(api: ApiClient, { workbook, sheet }: SheetAddress): Ledger {
  const bySheet = ledgers.get(api) ?? new Map<string, Ledger>();
  ledgers.set(api, bySheet);
  const key = `${workbook}/${sheet}`;
  if (!bySheet.has(key)) bySheet.set(key, guarded(new Ledger()));
  return bySheet.get(key)!;
}
