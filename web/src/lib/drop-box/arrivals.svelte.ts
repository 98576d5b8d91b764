import type { Arrival } from "#shared/api/drop-box.ts";
import { fetchArrivals } from "#client/drop-box.ts";
import { explain } from "#client/problems.ts";
import { api } from "../shell/account.svelte.ts";

/** What is in the drop box of the workbook on show. The banner and the list share it. */
class Arrivals {
  #known = $state.raw<{ workbook: string; value?: Arrival[]; failure?: string }>();
  #requests = 0;

  of(workbook: string): { value?: Arrival[]; failure?: string } {
    return this.#known?.workbook === workbook ? this.#known : {};
  }

  async load(workbook: string): Promise<void> {
    const request = ++this.#requests;
    const outcome = await fetchArrivals(api, workbook).then(
      (value) => ({ value }),
      (error: unknown) => ({ failure: explain(error) }),
    );
    if (request === this.#requests) this.#known = { workbook, ...outcome };
  }
}

export const arrivals = new Arrivals();
