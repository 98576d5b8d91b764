import { createContext } from "svelte";
import type { ApiClient } from "#client/client.ts";
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { Draft } from "../draft.svelte.ts";
import type { Fault } from "../preview.svelte.ts";
import { inserted, moved, placeAfter, placeBeside, placeToward, removed } from "./arranging.ts";
import type { Direction } from "./arranging.ts";
import { outlineOf, rowAround, type Row } from "./outline.ts";
import { isSamePath, parsePath, valueAt, withSetting, withValue, type Path } from "./paths.ts";

export const tabNames = ["Blocks", "Page", "Document", "Parameters", "JSON"] as const;
export type Tab = (typeof tabNames)[number];

const SHEET_PLACES = ["section.repeat.sheet", "block.sheet", "block.view.definition.sheet"].map(
  parsePath,
);

interface Host {
  api: ApiClient;
  workbook: Workbook;
  /** The sheet that the report was started from. */
  sheet?: string;
}

/** What the parts of the report editor share: the draft, the chosen row, and the commands on it. */
export class Editor {
  tab = $state<Tab>("Blocks");
  /** What the server found wrong with the draft. */
  fault = $state.raw<Fault>();
  /** Kept here, so that JSON with a fault outlasts a look at another tab. */
  typedJson = $state.raw<{ key: string; text: string; value: unknown; fault?: Fault }>();

  readonly draft: Draft;
  readonly #host: () => Host;
  #chosenPath = $state.raw<Path>(["sections", 0, "content", 0]);
  #copied?: unknown;

  readonly rows = $derived(outlineOf(this.definition));
  readonly chosen: Row = $derived(rowAround(this.rows, this.#chosenPath) ?? this.rows[0]!);
  readonly faultPath = $derived(this.fault?.path ? parsePath(this.fault.path) : undefined);
  readonly faultyRow = $derived(this.faultPath && rowAround(this.rows, this.faultPath));

  constructor(draft: Draft, host: () => Host) {
    this.draft = draft;
    this.#host = host;
  }

  get api(): ApiClient {
    return this.#host().api;
  }

  get workbook(): Workbook {
    return this.#host().workbook;
  }

  get definition(): ReportDefinition {
    return this.draft.definition;
  }

  /** The sheet that a new block or a template starts with. */
  get sheet(): string | undefined {
    const named = this.rows.flatMap((row) => SHEET_PLACES.map((place) => valueAt(row, place)));
    const ids = this.workbook.sheets.map(({ id }) => id);
    const likely = [...named, this.#host().sheet, ...ids];
    return likely.find((id): id is string => ids.some((known) => known === id));
  }

  get canRemove(): boolean {
    const { type } = this.chosen;
    return type === "block" || (type === "section" && this.definition.sections.length > 1);
  }

  choose(path: Path): void {
    this.#chosenPath = path;
  }

  at(path: Path): unknown {
    return valueAt(this.definition, path);
  }

  /** Sets or removes one member of what stands at `base`, and leaves its others as they are. */
  set(base: Path, member: string, value: unknown): void {
    const changed = withSetting(this.at(base), parsePath(member), value);
    const setting = typeof value === "string" ? [...base, member].join(".") : undefined;
    this.draft.change(withValue(this.definition, base, changed), setting);
  }

  replace(path: Path, value: unknown): void {
    this.draft.change(withValue(this.definition, path, value));
  }

  /** Sets several members in one step. */
  merge(base: Path, members: object): void {
    const merged = Object.entries(members).reduce(
      (sofar, [key, value]) => withValue(sofar, [key], value),
      this.at(base),
    );
    this.replace(base, merged);
  }

  faultAt(path: Path): string | undefined {
    if (!this.faultPath || !isSamePath(this.faultPath, path)) return undefined;
    return this.fault?.detail.replace(`${this.fault.path}: `, "");
  }

  /** Opens the place of the fault. */
  readonly showFault = (): void => {
    if (this.faultyRow) this.choose(this.faultyRow.path);
    const [first, , member] = this.faultPath ?? [];
    if (this.faultyRow) {
      this.tab = this.faultyRow.type === "section" && member !== "repeat" ? "Page" : "Blocks";
    } else {
      this.tab = String(first).startsWith("param") ? "Parameters" : "Document";
    }
  };

  /** Where a new block would go. */
  get nextPlace(): Path {
    return placeBeside(this.definition, this.chosen);
  }

  insert(place: Path, thing: unknown): void {
    this.draft.change(inserted(this.definition, place, thing));
    this.choose(place);
  }

  /** A section after the chosen one, with the same page. */
  addSection(): void {
    const index = Number(this.chosen.path[1]);
    const { repeat, firstPageNumber, ...page } = this.definition.sections[index]!;
    this.insert(["sections", index + 1], { ...page, content: [] });
  }

  move(from: Path, place: Path | undefined): void {
    const outcome = place && moved(this.definition, from, place);
    if (!outcome) return;
    this.draft.change(outcome.definition);
    this.choose(outcome.path);
  }

  placeToward(direction: Direction): Path | undefined {
    const { type, path } = this.chosen;
    return type === "part" ? undefined : placeToward(this.definition, path, direction);
  }

  step(direction: Direction): void {
    this.move(this.chosen.path, this.placeToward(direction));
  }

  readonly remove = (): void => {
    if (!this.canRemove) return;
    const index = this.rows.indexOf(this.chosen);
    this.draft.change(removed(this.definition, this.chosen.path));
    this.choose(this.rows[Math.max(index - 1, 0)]!.path);
  };

  readonly duplicate = (): void => {
    const { type, path } = this.chosen;
    if (type !== "part") this.insert(placeAfter(path), this.at(path));
  };

  readonly copy = (): void => {
    if (this.chosen.type === "block") this.#copied = this.chosen.block;
  };

  readonly cut = (): void => {
    if (this.chosen.type !== "block") return;
    this.copy();
    this.remove();
  };

  readonly paste = (): void => {
    if (this.#copied) this.insert(this.nextPlace, this.#copied);
  };
}

export const [useEditor, provideEditor] = createContext<Editor>();
