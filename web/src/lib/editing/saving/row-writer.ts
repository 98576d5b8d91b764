import type { Row } from "#shared/api/rows.ts";
import { Problem } from "#shared/problem.ts";
import { newWriteKey, type SheetAddress } from "#client/client.ts";
import { changeRows } from "#client/edits.ts";
import { undoVersion } from "#client/history.ts";
import type { GridPort } from "../../grid/editing-port.ts";
import type { EditEvent, RowChange } from "../edit-events.ts";
import { batchOf, deleting, opposite, thoseThat, type Change } from "./changes.ts";
import { clashesWith, hidesChange, rebase, type Clash } from "./conflicts.ts";
import { ledgerOf, type Ledger } from "./ledger.svelte.ts";
import { askBefore, tellAfter } from "./listeners.ts";
import { isRefusal } from "./refusals.ts";

export interface WriteOptions {
  /** The same for each try of one write, since a try whose answer was lost may have landed. */
  key: string;
  cause?: "edit" | "paste";
  cascade?: boolean;
}

export interface Written {
  /** Without the cells that the user gave up in a conflict. */
  changes: readonly RowChange[];
  /** Settles once the grid has read its rows again. */
  shown: Promise<void>;
}

/** Resolves to the columns in which the other value stands, or to nothing for no decision. */
export type AskAboutClashes = (row: Row, clashes: Clash[]) => Promise<string[] | undefined>;

const MOST_STEPS = 200;
/** The server names one stale row at a time. */
const MOST_REBASES = 50;

/** The one way from a grid to the server: events, order, conflicts, and what can be undone. */
export class RowWriter {
  readonly address: SheetAddress;
  readonly ledger: Ledger;
  readonly #grid: GridPort;
  readonly #ask: AskAboutClashes;

  constructor(grid: GridPort, ask: AskAboutClashes) {
    this.#grid = grid;
    this.#ask = ask;
    this.address = { workbook: grid.workbook.id, sheet: grid.sheet.id };
    this.ledger = ledgerOf(grid.api, this.address);
  }

  write(wanted: readonly Change[], options: WriteOptions): Promise<Written> {
    const { cause = "edit" } = options;
    return this.ledger.inTurn(async () => {
      await askBefore(this.#grid.events, { sheet: this.address.sheet, cause, changes: wanted });
      const saved = await this.#send(wanted, options).finally(() => this.ledger.noteSent(wanted));
      if (!saved) return { changes: [], shown: this.#grid.written() };

      const { ledger } = this;
      ledger.undo = [...ledger.undo.slice(1 - MOST_STEPS), { ...saved, key: newWriteKey() }];
      ledger.redo = [];
      return this.#conclude(cause, saved.changes, saved.version);
    });
  }

  /** The server undoes a version, and refuses where that would overwrite a later change. */
  takeBack(cause: "undo" | "redo"): Promise<Written | undefined> {
    return this.ledger.inTurn(async () => {
      const { ledger } = this;
      const step = ledger[cause].at(-1);
      if (!step) return undefined;
      const changes = step.changes.map(opposite);
      await askBefore(this.#grid.events, { sheet: this.address.sheet, cause, changes });

      const { api } = this.#grid;
      const version = await undoVersion(api, this.address.workbook, step.version, step.key).catch(
        (error: unknown) => {
          // It would otherwise bar the way to the steps before it.
          if (isRefusal(error)) ledger[cause] = ledger[cause].slice(0, -1);
          throw error;
        },
      );
      ledger[cause] = ledger[cause].slice(0, -1);
      const other = cause === "undo" ? "redo" : "undo";
      ledger[other] = [...ledger[other], { version, changes, key: newWriteKey() }];
      ledger.noteSent(changes);
      return this.#conclude(cause, changes, version);
    });
  }

  async #send(wanted: readonly Change[], options: WriteOptions) {
    let changes = wanted;
    for (let rebases = 0; changes.length > 0; rebases++) {
      try {
        const answer = await changeRows(this.#grid.api, this.address, batchOf(changes), options);
        const ids = answer.inserted.values();
        const numbered = changes.map(({ action, id = ids.next().value, cells, old }) => ({
          action,
          id,
          cells,
          old,
        }));
        return { version: answer.version, changes: numbered };
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        if (error.code === "idempotency-key-reused") void this.#grid.written();
        if (error.code !== "edit-conflict") throw error;
        if (rebases === MOST_REBASES) {
          void this.#grid.written();
          const detail = "Many of these rows have just changed. Look at them, then try again.";
          throw new Problem(409, error.code, detail);
        }
        changes = await this.#rebased(changes, error);
      }
    }
    return undefined;
  }

  async #rebased(changes: readonly Change[], conflict: Problem): Promise<Change[]> {
    const { row: present, columns } = conflict.extra as { row: Row; columns: string[] };
    const stale = changes.find(({ id }) => id === present._id)!;
    const own = this.ledger.lastSent(present._id);
    if (stale.action === "delete") {
      if (hidesChange(stale, present, columns, own)) throw conflict;
      return changes.with(changes.indexOf(stale), deleting(present));
    }

    const clashes = clashesWith(stale, present, own);
    const givenUp = clashes.length > 0 ? await this.#ask(present, clashes) : [];
    if (!givenUp) {
      const detail = "Someone else has changed this too. Try again to choose a value.";
      throw new Problem(412, "edit-conflict", detail);
    }
    return changes.flatMap((change) =>
      change === stale ? (rebase(stale, present, givenUp) ?? []) : change,
    );
  }

  #conclude(cause: EditEvent["cause"], changes: readonly RowChange[], version: number): Written {
    const grid = this.#grid;
    grid.forgetRows(thoseThat("delete", changes).map(({ id }) => id!));
    grid.patchRows(
      thoseThat("edit", changes).flatMap(({ id, cells }) => {
        const row = grid.row(id!);
        return row ? { ...row, ...cells } : [];
      }),
    );
    const shown = grid.written();
    tellAfter(grid.events, { sheet: this.address.sheet, cause, changes, version });
    return { changes, shown };
  }
}
