import type { Position } from "#shared/formulas/addresses.ts";
import { FormulaDraft } from "../formulas/formula-draft.svelte.ts";
import { tokensOf } from "../formulas/spelling.ts";
import { between, referenceText } from "./rectangles.ts";

/** A reference that was put in by pointing, and that more pointing replaces. */
interface Pointed {
  start: number;
  /** The draft's text and caret just afterwards. */
  text: string;
  end: number;
  from: Position;
  to: Position;
}

/** The typing into one cell. */
export class CellEntry {
  readonly draft: FormulaDraft;
  /** Whether the arrow keys move among the cells, as they do after typing straight into one. */
  leavesByArrows: boolean;
  #pointed?: Pointed;

  /** @param initial What the cell holds. Absent where that is unknown, or was refused. */
  constructor(
    readonly at: Position,
    readonly initial: string | undefined,
    text: string,
    readonly place: "cell" | "bar",
  ) {
    this.draft = new FormulaDraft(text, true);
    this.leavesByArrows = place === "cell" && text === "";
  }

  get isChanged(): boolean {
    return this.draft.text !== this.initial;
  }

  get pointed(): Pointed | undefined {
    const { text, caret } = this.draft;
    return this.#pointed?.text === text && this.#pointed.end === caret ? this.#pointed : undefined;
  }

  /** Whether a reference could stand at the caret. */
  get canPoint(): boolean {
    const { text, caret, isFormula } = this.draft;
    if (!isFormula || caret === 0) return false;
    if (this.pointed) return true;
    if (/^[\p{L}\p{N}$["']/u.test(text.slice(caret))) return false;
    const before = tokensOf(text.slice(0, caret)).at(-2);
    if (before?.kind === "sign") return !")}%#{".includes(before.sign);
    return before === undefined || before.kind === "function";
  }

  point(from: Position, to = from): void {
    const { draft } = this;
    const start = this.pointed?.start ?? draft.caret;
    draft.replace(start, draft.caret, referenceText(between(from, to)));
    this.#pointed = { start, text: draft.text, end: draft.caret, from, to };
  }
}
