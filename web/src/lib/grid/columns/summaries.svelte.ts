import { gridLimits, type SummaryMeasure } from "#shared/grid-limits.ts";
import type { Cell } from "#shared/values/cell.ts";
import { measureFormatter, measureNames, measuresFor } from "#shared/values/measures.ts";
import { fetchAggregate } from "#client/aggregates.ts";
import { latest, type Latest } from "../../ui/latest.svelte.ts";
import type { GridModel } from "../grid-model.svelte.ts";

/** The measure chosen for each column, and its value over all the rows of the query. */
export class Summaries {
  readonly request: Latest<{ key: string; values: Cell[] }>;

  readonly chosen = $derived.by(() => {
    const { props, columns } = this.grid;
    const chosen = props.sheet.columns.flatMap((column) => {
      const { summary: measure, hidden } = columns.layoutOf(column.id);
      if (!measure || hidden || !measuresFor(column).includes(measure)) return [];
      return { column, measure, format: measureFormatter(column, measure) };
    });
    return chosen.slice(0, gridLimits.summaries);
  });
  readonly terms = $derived(this.chosen.map(({ column, measure }) => `${measure}(${column.id})`));
  readonly isShown = $derived(this.chosen.length > 0);

  readonly #key = $derived.by(() => JSON.stringify([this.terms, this.grid.query.selection]));
  /** Undefined while those of another filter are all there is. */
  readonly totals = $derived.by(() => {
    const answer = this.request.value;
    return answer?.key === this.#key ? answer.values : undefined;
  });

  constructor(private readonly grid: GridModel) {
    this.request = latest(
      () => (this.isShown ? [this.#key, grid.version] : undefined),
      async (signal) => {
        const key = this.#key;
        const query = { ...grid.query.selection, measure: this.terms.join() };
        const { groups } = await fetchAggregate(grid.props.api, grid.address, query, signal);
        return { key, values: groups[0]!.values };
      },
    );
  }

  measureOf(id: string): SummaryMeasure | undefined {
    return this.chosen.find(({ column }) => column.id === id)?.measure;
  }

  /** A column's figure among `values`, which answer `terms`. */
  textOf(id: string, values: readonly Cell[] | undefined, terms = this.terms): string {
    const chosen = this.chosen.find(({ column }) => column.id === id);
    return chosen?.format(values?.[terms.indexOf(`${chosen.measure}(${id})`)]) ?? "";
  }

  totalText(id: string): string {
    const measure = this.measureOf(id);
    return measure ? `${measureNames[measure]} ${this.textOf(id, this.totals)}` : "";
  }

  choose(id: string, summary: SummaryMeasure | undefined): void {
    if (summary && !this.measureOf(id) && this.chosen.length >= gridLimits.summaries) {
      this.grid.announce(`${gridLimits.summaries} columns can have a summary. Remove one first.`);
    } else this.grid.columns.set([id], { summary });
  }
}
