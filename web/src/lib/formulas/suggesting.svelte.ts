import { parseAddress } from "#shared/formulas/addresses.ts";
import { complete, type Suggestion } from "#shared/formulas/completion.ts";
import { nameKey } from "#shared/formulas/names.ts";
import type { FormulaDraft } from "./formula-draft.svelte.ts";
import type { WorkbookVocabulary } from "./vocabulary.svelte.ts";

const MOST_SHOWN = 8;

export type Offer = Omit<Suggestion, "kind"> & { kind: Suggestion["kind"] | "table" };

/** What a field offers at its caret, and which of that is chosen. */
export class Suggesting {
  /** The list opens on typing, and not when the caret only passes a word. */
  isWanted = $state(false);
  /** Absent until the arrow keys have gone into the list. */
  chosen = $state<number>();

  readonly #completion = $derived.by(() => {
    const { text, caret, notation, isFormula } = this.draft();
    return isFormula ? complete(text, caret, this.vocabulary(), notation.culture) : undefined;
  });

  readonly call = $derived(this.#completion?.call);

  readonly offers = $derived.by((): Offer[] => {
    if (!this.#completion || !this.isWanted) return [];
    const { start, suggestions } = this.#completion;
    const { text, caret } = this.draft();
    const typed = nameKey(text.slice(start, caret));
    // After G1, Tab must go to the next cell, and not write LOG10.
    if (typed === "" || parseAddress(typed)) return [];
    const tables = this.vocabulary()
      .tables.filter((table) => nameKey(table).startsWith(typed))
      .map((table): Offer => ({ kind: "table", label: table, text: `${table}[` }));
    const all = [...suggestions, ...tables].filter((offer) => nameKey(offer.text) !== typed);
    const isWhole = all.length < suggestions.length + tables.length;
    if (isWhole) return [];
    return suggestions[0]?.kind === "column" ? all : all.slice(0, MOST_SHOWN);
  });

  constructor(
    private readonly draft: () => FormulaDraft,
    private readonly vocabulary: () => WorkbookVocabulary,
  ) {}

  show(isWanted: boolean): void {
    this.isWanted = isWanted;
    this.chosen = undefined;
  }

  accept({ kind, text }: Offer): void {
    const { start, end } = this.#completion!;
    const draft = this.draft();
    const hasBracket = kind === "function" && draft.text[end] === "(";
    draft.replace(start, end + Number(hasBracket), text);
    this.show(kind === "table");
  }

  /** Whether the key was the list's. */
  takeKey({ key, shiftKey }: KeyboardEvent): boolean {
    const { offers, chosen } = this;
    if (offers.length === 0 || shiftKey) return false;
    if (key === "ArrowDown") this.chosen = ((chosen ?? -1) + 1) % offers.length;
    else if (key === "ArrowUp") this.chosen = ((chosen ?? 0) + offers.length - 1) % offers.length;
    else if (key === "Escape") this.show(false);
    else if (key === "Tab" || (key === "Enter" && chosen !== undefined)) {
      this.accept(offers[chosen ?? 0]!);
    } else return false;
    return true;
  }
}
