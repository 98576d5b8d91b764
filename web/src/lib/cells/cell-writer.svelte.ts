import { SvelteMap } from "svelte/reactivity";
import type { CellPatch, WindowCell } from "#shared/api/cells.ts";
import { printAddress, type Position } from "#shared/formulas/addresses.ts";
import { Problem } from "#shared/problem.ts";
import { changeCell, fetchCell } from "#client/cells.ts";
import type { ApiClient, SheetAddress } from "#client/client.ts";
import { undoVersion } from "#client/history.ts";
import { explain } from "#client/problems.ts";
import { wordedForField } from "../editing/typed/rules.ts";
import { faultOf, type Fault } from "../formulas/formula-draft.svelte.ts";
import type { CellStore } from "./cell-store.svelte.ts";
import type { Rectangle } from "./rectangles.ts";

export interface CellChange {
  at: Position;
  patch: CellPatch;
  /** What the cell shows until the sheet does. */
  typed?: string;
}

/** What was typed into a cell that does not show it yet. It has a `version` once it is saved. */
export interface Held {
  at: Position;
  typed: string;
  version?: number;
  fault?: Fault;
}

/** One action of the user's. Each of its cells is a version of its own. */
interface Step {
  range: Rectangle;
  versions: number[];
}

export const refusalOf = (error: unknown): Fault =>
  error instanceof Problem
    ? { ...faultOf(error), text: wordedForField(error) }
    : { text: explain(error) };

const contentOf = ({ value, formula, format }: WindowCell) =>
  JSON.stringify([formula ?? [value], format]);

/** Saves changes one at a time, in the order in which they were made, and takes them back. */
export class CellWriter {
  /** By address. */
  readonly held = new SvelteMap<string, Held>();
  undoable = $state.raw<readonly Step[]>([]);
  redoable = $state.raw<readonly Step[]>([]);
  /** How many cells are still to be saved. */
  waiting = $state(0);
  #last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly api: ApiClient,
    private readonly address: SheetAddress,
    private readonly store: CellStore,
    private readonly onwrite: () => void,
  ) {}

  get refused(): Held[] {
    return [...this.held.values()].filter(({ fault }) => fault);
  }

  heldAt(at: Position): Held | undefined {
    const held = this.held.get(printAddress(at));
    return held?.version && held.version <= this.store.versionAt(at) ? undefined : held;
  }

  discard(at: Position): void {
    if (this.heldAt(at)?.fault) this.held.delete(printAddress(at));
  }

  /** Resolves to the changes that were refused. The others stand. */
  write(range: Rectangle, changes: CellChange[]): Promise<{ at: Position; fault: Fault }[]> {
    const holds = changes.map(({ at, typed }) => (typed === undefined ? undefined : { at, typed }));
    for (const held of holds) if (held) this.held.set(printAddress(held.at), held);
    this.waiting += changes.length;

    return this.#inTurn(async () => {
      const versions: number[] = [];
      const refusals = [];
      for (const [index, { at, patch }] of changes.entries()) {
        const ref = printAddress(at);
        let outcome: Pick<Held, "version" | "fault">;
        try {
          outcome = { version: await this.#save(at, patch, versions) };
        } catch (error) {
          outcome = { fault: refusalOf(error) };
          refusals.push({ at, fault: refusalOf(error) });
        }
        const held = holds[index];
        if (held && this.held.get(ref) === held) this.held.set(ref, { ...held, ...outcome });
        this.waiting--;
      }
      if (versions.length > 0) {
        this.undoable = [...this.undoable, { range, versions }];
        this.redoable = [];
        this.#wrote(versions.at(-1)!);
      }
      return refusals;
    });
  }

  /** Resolves to the cells of the step. One that cannot be taken back is dropped, and rejects. */
  takeBack(from: "undoable" | "redoable"): Promise<Rectangle | undefined> {
    const to = from === "undoable" ? "redoable" : "undoable";
    this.waiting++;
    return this.#inTurn(async () => {
      const step = this[from].at(-1);
      const left = [...(step?.versions ?? [])];
      const made: number[] = [];
      try {
        while (left.length > 0) {
          made.push(await undoVersion(this.api, this.address.workbook, left.at(-1)!));
          left.pop();
        }
        return step?.range;
      } catch (error) {
        if (error instanceof Problem && error.status < 500) left.pop();
        throw error;
      } finally {
        const part = (versions: number[]) =>
          step && versions.length > 0 ? [{ ...step, versions }] : [];
        this[from] = [...this[from].slice(0, -1), ...part(left)];
        this[to] = [...this[to], ...part(made)];
        if (made.length > 0) this.#wrote(made.at(-1)!);
        this.waiting--;
      }
    });
  }

  async #save(at: Position, patch: CellPatch, versions: number[]): Promise<number> {
    const ref = printAddress(at);
    const shown = this.store.versionAt(at) >= this.store.version ? this.store.at(at) : undefined;
    const before = shown ?? (await fetchCell(this.api, this.address, ref));
    const saved = await changeCell(this.api, this.address, ref, patch);
    // A write that changes nothing answers with the last version, which may be someone else's.
    const isNew = saved.version > Math.max(this.store.version, ...versions);
    if (isNew && contentOf(saved) !== contentOf(before)) versions.push(saved.version);
    else this.store.noteWrite(saved.version);
    return saved.version;
  }

  #wrote(version: number): void {
    this.store.noteWrite(version);
    this.onwrite();
  }

  #inTurn<Result>(write: () => Promise<Result>): Promise<Result> {
    const result = this.#last.then(write);
    this.#last = result.catch(() => undefined);
    return result;
  }
}
