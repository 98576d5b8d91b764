import { SvelteMap } from "svelte/reactivity";
import type { DefinedName } from "#shared/api/names.ts";
import type { Column } from "#shared/api/sheets.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { Vocabulary } from "#shared/formulas/completion.ts";
import { nameFault, nameKey } from "#shared/formulas/names.ts";
import type { ApiClient } from "#client/client.ts";
import { listNames } from "#client/names.ts";
import { partsOf, versionKey } from "../detail/workbook-parts.ts";
import { latest, type Latest } from "../ui/latest.svelte.ts";

type ListedSheet = Workbook["sheets"][number];

/** What a formula on one sheet can name. Make it while a component starts. */
export class WorkbookVocabulary implements Vocabulary {
  readonly #names: Latest<DefinedName[]>;
  readonly #columns = new SvelteMap<string, Column[]>();

  /** @param home The id of the sheet that the formula stands on, if any. */
  constructor(
    private readonly api: ApiClient,
    private readonly workbook: () => Workbook,
    private readonly home: () => string | null,
  ) {
    this.#names = latest(
      () => versionKey(workbook()),
      (signal) => listNames(api, workbook().id, { signal }),
    );
    // Ahead of need, since `[@` is typed faster than an answer comes.
    $effect(() => this.#fetchColumns(home()));
  }

  get defined(): DefinedName[] {
    return this.#names.value ?? [];
  }

  get names(): string[] {
    const written = this.defined.map((each) =>
      each.scope === this.home() ? each.name : each.text,
    );
    return written.filter((text, index) => written.indexOf(text) === index);
  }

  get sheets(): string[] {
    return this.workbook().sheets.map(({ name }) => name);
  }

  /** Each sheet, as it is written before a column in brackets. */
  get tables(): string[] {
    return this.workbook().sheets.map(({ id, name }) => (nameFault(name) ? id : name));
  }

  readonly columnsOf = (table: string | undefined): string[] => {
    const id = table === undefined ? this.home() : this.sheetCalled(table)?.id;
    if (id && !this.#columns.has(id)) this.#fetchColumns(id);
    return (this.#columns.get(id ?? "") ?? []).map(({ name }) => name);
  };

  sheetCalled(text: string): ListedSheet | undefined {
    const { sheets } = this.workbook();
    return (
      sheets.find(({ name }) => nameKey(name) === nameKey(text)) ??
      sheets.find(({ id }) => nameKey(id) === nameKey(text))
    );
  }

  /** The name that is meant on a sheet, where its own hides the workbook's. */
  nameCalled(text: string, sheet?: string): DefinedName | undefined {
    const scope = sheet === undefined ? this.home() : this.sheetCalled(sheet)?.id;
    const alike = this.defined.filter(({ name }) => nameKey(name) === nameKey(text));
    return alike.find((each) => each.scope === scope) ?? alike.find((each) => each.scope === null);
  }

  #fetchColumns(id: string | null): void {
    if (id === null) return;
    partsOf(this.api, this.workbook())
      .sheet(id)
      .then(({ columns }) => this.#columns.set(id, columns))
      // The columns can still be typed, so nothing is said.
      .catch(() => undefined);
  }
}
