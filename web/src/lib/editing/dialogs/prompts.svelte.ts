import type { Row } from "#shared/api/rows.ts";
import type { Column } from "#shared/api/sheets.ts";
import type { RowDraft } from "../row-draft.svelte.ts";
import type { Clash } from "../saving/conflicts.ts";

export type Prompt =
  | { kind: "row"; draft: RowDraft; column?: string }
  | { kind: "delete"; rows: Row[]; isByKey?: boolean }
  | { kind: "column"; column?: Column; position?: number; startsAtFormula?: boolean }
  | { kind: "conflict"; row: Row; clashes: Clash[]; decide: (givenUp?: string[]) => void }
  | { kind: "trouble"; title: string; text: string; retry?: () => void };

/** The open dialogs, each over the one before: a row's form can meet a conflict. */
export class Prompts {
  open = $state.raw<readonly Prompt[]>([]);
  #hasEnded = false;

  /** `onabandon` gets each filled-in form that is closed only because its grid has gone. */
  constructor(private readonly onabandon: (draft: RowDraft) => void) {}

  show(prompt: Prompt): void {
    this.open = [...this.open, prompt];
    if (this.#hasEnded) this.end();
  }

  close(prompt: Prompt): void {
    this.open = this.open.filter((other) => other !== prompt);
    if (prompt.kind === "conflict") prompt.decide();
  }

  /** The grid has gone. A write that waits for an answer must not hold up the sheet's next ones. */
  end(): void {
    this.#hasEnded = true;
    for (const prompt of this.open) {
      if (prompt.kind === "row" && prompt.draft.isChanged) this.onabandon(prompt.draft);
      this.close(prompt);
    }
  }

  askAboutClashes = (row: Row, clashes: Clash[]): Promise<string[] | undefined> =>
    new Promise((decide) => this.show({ kind: "conflict", row, clashes, decide }));
}
