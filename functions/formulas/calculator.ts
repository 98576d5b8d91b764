import { compile } from "#shared/formulas/compile.ts";
import type { Host, Source } from "#shared/formulas/host.ts";
import { constantPart, type Part } from "#shared/formulas/parts.ts";
import { NAME, REF } from "#shared/formulas/values.ts";
import { limits } from "#shared/limits.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { Book, resolveName, type Page } from "./book.ts";
import { externalBook } from "./externals.ts";
import { caveatOf, cycleFault, workFault, type Fault } from "./faults.ts";
import { resultKey } from "./result-keys.ts";
import { Meter, Run } from "./run.ts";
import { SheetValues } from "./sheet-values.ts";
import { areaSource, fixedSource, tableSource } from "./sources.ts";
import type { BoundFormula, BoundReference, Key, NameState, StoredFormula } from "./stored.ts";
import { nameLabel } from "./writing.ts";

export type Program = Pick<Part, "value">;

/** Ends the compiling of names that can never be computed. */
class NamesFault extends Error {
  constructor(readonly fault: Fault) {
    super(fault.problem.detail);
  }
}

/**
 * Computes the formulas of one version for one request. Results outlive it in the cache. Reading
 * values may throw to ask for cells that are not loaded, so it is done only inside `run`.
 */
export class Calculator {
  readonly budget = new Meter();
  current = new Run(this.budget);
  private readonly now = Date.now();
  private readonly sheets = new Map<Page, SheetValues>();
  private readonly programs = new Map<StoredFormula, Program | undefined>();
  private readonly names = new Map<NameState, { source: Source; levels: number }>();
  private readonly namesOpen: NameState[] = [];
  /** How many levels of names there are below the one that is being compiled. */
  private levelsBelow = 0;
  /** The sheet of the formula that is being compiled. */
  private home: number | null = null;
  /** One for all formulas, which so share their lookup indexes. */
  private readonly host: Host<BoundReference> = {
    bind: (reference) => this.bind(reference, this.home),
    budget: this.budget,
    now: () => this.now,
  };

  constructor(readonly book: Book) {}

  static async open(workbook: WorkbookState): Promise<Calculator> {
    return new Calculator(await Book.open(workbook));
  }

  /** `work` may be called many times, so it must leave nothing half done. */
  run<T>(work: () => T): Promise<T> {
    const run = new Run(this.budget);
    return run.finish(work, () => (this.current = run));
  }

  values(page: Page): SheetValues {
    const values = this.sheets.get(page) ?? new SheetValues(this, page);
    this.sheets.set(page, values);
    return values;
  }

  keyOf(page: Page, column: Key): string {
    return resultKey(this.book, page, column, this.now);
  }

  /** The formula of a cell or a column. Absent where the result that it came with stands in. */
  programOf(formula: StoredFormula, home: number): Program | undefined {
    if (!this.programs.has(formula)) {
      const { tree, hasResult } = formula;
      const isKept =
        hasResult && caveatOf(this.book.workbook, formula, home)?.isComputable === false;
      const program =
        isKept || typeof tree === "string"
          ? undefined
          : guarded(() => this.compile(tree, home, false));
      this.programs.set(formula, program);
    }
    return this.programs.get(formula);
  }

  /** A formula that stands in no cell, and so may give many values. */
  freeSource(tree: BoundFormula, home: number | null): Source {
    return guarded(() => this.compile(tree, home, true));
  }

  nameSource(name: NameState): Source {
    return guarded(() => this.bindName(name));
  }

  private compile(tree: BoundFormula, home: number | null, isArray: boolean): Part {
    const outer = this.home;
    this.home = home;
    try {
      return compile(tree, this.host, { array: isArray });
    } finally {
      this.home = outer;
    }
  }

  private bind(to: BoundReference, home: number | null): Source {
    const { book } = this;
    switch (to.kind) {
      case "area": {
        const sheets = book.pagesBetween(to.sheet, to.lastSheet).map((page) => this.values(page));
        return areaSource(sheets, to);
      }
      case "table": {
        const page = book.page(to.sheet);
        return page ? tableSource(this.values(page), to) : fixedSource(REF);
      }
      case "name": {
        if (typeof to.scope === "number" && !book.page(to.scope)) return fixedSource(REF);
        const name = resolveName(book.workbook, to, home);
        return name ? this.bindName(name) : fixedSource(NAME);
      }
      case "external":
        return fixedSource(externalBook(book.workbook, to.written)?.operand(to.written) ?? REF);
    }
  }

  private bindName(name: NameState): Source {
    const { namesOpen, levelsBelow: beside } = this;
    if (namesOpen.includes(name)) {
      const cycle = namesOpen.slice(namesOpen.indexOf(name));
      throw new NamesFault(cycleFault(cycle.length, (step) => nameLabel(this.book, cycle[step]!)));
    }
    let compiled = this.names.get(name);
    if (namesOpen.length + (compiled?.levels ?? 1) > limits.nesting) {
      throw new NamesFault(workFault(`Names may use each other ${limits.nesting} levels deep.`));
    }
    namesOpen.push(name);
    this.levelsBelow = 0;
    try {
      compiled ??= { source: this.compileName(name), levels: this.levelsBelow + 1 };
    } finally {
      namesOpen.pop();
    }
    this.names.set(name, compiled);
    this.levelsBelow = Math.max(beside, compiled.levels);
    return compiled.source;
  }

  private compileName(name: NameState): Source {
    const { tree } = name.formula;
    if (typeof tree === "string") return fixedSource(NAME);
    if (tree.type === "reference") return this.bind(tree.to, name.scope);

    const program = this.compile(tree, name.scope, true);
    const step = { label: () => nameLabel(this.book, name) };
    return {
      ...program,
      operand: (here) => this.current.through(step, () => program.operand(here)),
      value: (here) => this.current.through(step, () => program.value(here)),
    };
  }
}

function guarded<Compiled extends Source>(compileIt: () => Compiled): Compiled | Part {
  try {
    return compileIt();
  } catch (error) {
    if (!(error instanceof NamesFault)) throw error;
    return constantPart(error.fault);
  }
}
