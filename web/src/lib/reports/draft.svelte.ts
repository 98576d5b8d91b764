import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import { isSame } from "../views/same.ts";
import { keepDraft, recallDraft } from "./drafts.ts";

const MOST_STEPS = 200;
/** Changes to one setting that follow each other this closely are undone as one. */
const RUN_MS = 2_000;

/**
 * A report with its editor's changes, which can be undone. Unlike other views' changes they stay
 * out of the address, since a definition may hold passwords and whole pictures.
 */
export class Draft {
  #changed = $state.raw<ReportDefinition>();
  #past = $state.raw<ReportDefinition[]>([]);
  #future = $state.raw<ReportDefinition[]>([]);
  #last?: { setting: string; time: number };
  readonly #key: string;
  readonly #saved: () => ReportDefinition;

  /** Call it while a component starts. */
  constructor(key: string, saved: () => ReportDefinition) {
    this.#key = key;
    this.#saved = saved;
    this.#changed = recallDraft(key);
    $effect(() => {
      // Once the two agree, the draft follows what is saved, whoever changes that.
      if (!this.isChanged) this.#changed = undefined;
      keepDraft(key, this.#changed);
    });
  }

  get definition(): ReportDefinition {
    return this.#changed ?? this.#saved();
  }

  get isChanged(): boolean {
    return !isSame(this.definition, this.#saved());
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** @param setting Names what is being typed in, so that its keystrokes make one step. */
  change(definition: ReportDefinition, setting?: string): void {
    const time = Date.now();
    const runsOn = this.#last && this.#last.setting === setting && time - this.#last.time < RUN_MS;
    if (!runsOn) this.#past = [...this.#past, this.definition].slice(-MOST_STEPS);
    this.#last = setting === undefined ? undefined : { setting, time };
    this.#future = [];
    this.#changed = definition;
  }

  readonly undo = (): void => {
    if (!this.canUndo) return;
    this.#future = [...this.#future, this.definition];
    this.#changed = this.#past.at(-1);
    this.#past = this.#past.slice(0, -1);
    this.#last = undefined;
  };

  readonly redo = (): void => {
    if (!this.canRedo) return;
    this.#past = [...this.#past, this.definition];
    this.#changed = this.#future.at(-1);
    this.#future = this.#future.slice(0, -1);
  };

  readonly reset = (): void => this.change(this.#saved());

  /** It has been saved as another view. */
  readonly forget = (): void => keepDraft(this.#key);
}
