import { Budget, tooMuchWork } from "#shared/formulas/host.ts";
import type { Value } from "#shared/formulas/values.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import { cycleFault, workFault } from "./faults.ts";

/** Has formulas in its rows, and keeps their results. */
export interface Holder {
  compute(row: number): Value;
  keep(row: number, value: Value): void;
  label(row: number): string;
}

/** Thrown through the evaluator, which cannot wait. The run loads, and then carries on. */
export class NotLoaded extends Error {
  constructor(readonly load: () => Promise<unknown>) {
    super("A formula needs cells that are not in memory.");
  }
}

/** Made once, since a long chain throws it many times. */
const TOO_DEEP = new Error("A chain of formulas is continued from an empty stack.");
const MOST_NESTED = 24;
/** Stands for the row of a name, which is on the path only to be shown in a cycle. */
const NO_ROW = -1;

export const tooMuchWorkInAll = (): Problem =>
  tooMuchWork(`${formatCount(limits.calculationSteps)} steps of work for all of its cells`);

/** Counts the work of the formula being computed, and of all the formulas of a request. */
export class Meter extends Budget {
  own = 0;
  total = 0;

  constructor() {
    super(limits.formulaSteps);
  }

  override spend(steps: number): void {
    this.own += steps;
    if (this.own > this.steps) throw tooMuchWork(`${formatCount(this.steps)} steps of work`);
    this.total += steps;
    if (this.total > limits.calculationSteps) throw tooMuchWorkInAll();
  }
}

/**
 * One calculation. Formulas call each other on the stack as far as is safe. Then the stack is
 * dropped and the path of waiting cells is kept, to be worked off from its far end. A cycle always
 * gets that deep, so it is looked for only then.
 */
export class Run {
  private readonly holders: Pick<Holder, "label">[] = [];
  private readonly rows: number[] = [];
  private depth = 0;
  /** Where each cell of the path stands in it, up to `indexed`. */
  private readonly places = new Map<Pick<Holder, "label">, Map<number, number>>();
  private indexed = 0;

  constructor(private readonly meter: Meter) {}

  /** Calls `work` until it gets through. Whatever it computes on the way is kept. */
  async finish<T>(work: () => T, onResume: () => void): Promise<T> {
    for (;;) {
      onResume();
      this.meter.own = this.depth = 0;
      try {
        this.workOff();
        return work();
      } catch (error) {
        // Formulas that are each very deep can fill the stack before the count of them does.
        const isTooDeep = error === TOO_DEEP || (error instanceof RangeError && this.depth > 1);
        if (!isTooDeep && !(error instanceof NotLoaded)) throw error;
        this.breakCycle();
        if (error instanceof NotLoaded) await error.load();
      }
    }
  }

  compute(holder: Holder, row: number): Value {
    this.holders.push(holder);
    this.rows.push(row);
    if (this.depth >= MOST_NESTED) throw TOO_DEEP;
    return this.computeLast();
  }

  /** Notes a name on the path while its formula is computed. */
  through<T>(name: Pick<Holder, "label">, work: () => T): T {
    this.holders.push(name);
    const length = this.rows.push(NO_ROW);
    const result = work();
    this.cutTo(length - 1);
    return result;
  }

  private workOff(): void {
    while (this.rows.length > 0) {
      if (this.rows.at(-1) === NO_ROW) this.cutTo(this.rows.length - 1);
      else this.computeLast();
    }
  }

  private computeLast(): Value {
    const { meter, depth } = this;
    const place = this.rows.length - 1;
    const holder = this.holders[place] as Holder;
    const row = this.rows[place]!;
    const outerWork = meter.own;
    meter.own = 0;
    this.depth++;
    let value: Value;
    try {
      value = holder.compute(row);
    } catch (error) {
      // One formula that asks too much spoils its own cell, and not the whole answer.
      if (!(error instanceof Problem) || meter.total > limits.calculationSteps) throw error;
      value = workFault(error.detail);
    }
    holder.keep(row, value);
    meter.own = outerWork;
    this.depth = depth;
    this.cutTo(place);
    return value;
  }

  private cutTo(length: number): void {
    for (; this.indexed > length; this.indexed--) {
      this.places.get(this.holders[this.indexed - 1]!)?.delete(this.rows[this.indexed - 1]!);
    }
    while (this.rows.length > length) {
      this.holders.pop();
      this.rows.pop();
    }
  }

  private breakCycle(): void {
    for (; this.indexed < this.rows.length; this.indexed++) {
      const [holder, row] = [this.holders[this.indexed]!, this.rows[this.indexed]!];
      if (row === NO_ROW) continue;
      const byRow = this.places.get(holder) ?? new Map<number, number>();
      this.places.set(holder, byRow);
      const earlier = byRow.get(row);
      if (earlier !== undefined) {
        this.failCycle(earlier, this.indexed);
        return;
      }
      byRow.set(row, this.indexed);
    }
  }

  private failCycle(start: number, end: number): void {
    const [holders, rows] = [this.holders.slice(start, end), this.rows.slice(start, end)];
    const fault = cycleFault(rows.length, (step) => holders[step]!.label(rows[step]!));
    rows.forEach((row, step) => row !== NO_ROW && (holders[step] as Holder).keep(row, fault));
    this.cutTo(start);
  }
}
