import type { Sheet } from "#shared/api/sheets.ts";
import type { ChartDefinition } from "#shared/api/views/chart.ts";
import { ColorTurns } from "#shared/charts/color-turns.ts";
import type { Picture } from "#shared/charts/picture.ts";
import { Unfinished, type ChartSource } from "#shared/charts/request.ts";
import { chartTypeOf } from "#shared/charts/types/index.ts";
import { allOf } from "#shared/filters/write.ts";
import { fetchPoints, fetchSeries } from "#client/charts.ts";
import { sheetPath, type RequestOptions } from "#client/client.ts";
import { fetchDomain } from "../scales/fetch-domain.ts";
import type { ViewProps } from "../views/view-props.ts";

type Wanted = Pick<
  ViewProps<ChartDefinition>,
  "api" | "workbook" | "definition" | "colorScheme"
> & {
  scope?: string;
};

const MOST_ANSWERS = 12;

/**
 * Makes one view's pictures. It keeps the latest answers, so a new title or theme costs no request,
 * and a new scope only the one for the data.
 */
export class PictureLoader {
  /** In order of use, least recent first. */
  readonly #answers = new Map<string, unknown>();
  #turns = new ColorTurns();
  #splitColumn = "";

  /** Resolves to a text where the definition needs more from its owner. */
  async load(wanted: Wanted, signal: AbortSignal): Promise<Picture | string> {
    const { workbook, definition, scope, colorScheme: scheme } = wanted;
    const api = {
      json: <Answer>(path: string, options?: RequestOptions) =>
        this.#answer<Answer>(wanted, path, options),
    };
    const splitColumn = [definition.sheet, definition.splitBy].join();
    if (splitColumn !== this.#splitColumn) this.#turns = new ColorTurns();
    this.#splitColumn = splitColumn;

    const address = { workbook: workbook.id, sheet: definition.sheet };
    const sheet = await api.json<Sheet>(sheetPath(address), { signal });
    const filter = allOf(definition.filter, scope);
    const source: ChartSource = {
      series: (query) => fetchSeries({ api, address, signal }, query),
      points: (query) => fetchPoints({ api, address, signal }, query),
      domain: (column, own, scale) =>
        fetchDomain(api, address, column, { filter: own }, scale, signal),
    };
    const request = { source, sheet, definition, filter, scheme };
    try {
      return await chartTypeOf(definition).load({ ...request, turns: this.#turns });
    } catch (error) {
      if (error instanceof Unfinished) return error.detail;
      throw error;
    }
  }

  async #answer<Answer>({ api, workbook }: Wanted, path: string, options?: RequestOptions) {
    const key = JSON.stringify([workbook.version, path, options?.query]);
    const answer = this.#answers.get(key) ?? (await api.json(path, options));
    this.#answers.delete(key);
    this.#answers.set(key, answer);
    if (this.#answers.size > MOST_ANSWERS) this.#answers.delete(this.#answers.keys().next().value!);
    return answer as Answer;
  }
}
