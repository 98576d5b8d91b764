import type { ApiClient } from "#client/client.ts";
import { explain } from "#client/problems.ts";
import { renderReport } from "#client/reports.ts";
import { pause } from "#client/waiting.ts";
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { ReportFacts } from "#shared/api/reports/requests.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { Problem } from "#shared/problem.ts";
import { versionKey } from "../detail/workbook-parts.ts";
import { latest, type Latest } from "../ui/latest.svelte.ts";
import type { ParameterValues } from "./parameter-values.ts";

export interface PreviewRequest {
  api: ApiClient;
  workbook: Workbook;
  /** A saved report's id, or a definition. */
  source: string | ReportDefinition;
  parameters: ParameterValues;
  /** How many pages at most. Without it, all. */
  preview?: number;
}

export interface Fault {
  detail: string;
  /** Such as `sections.0.content.2.filter`. */
  path?: string;
}

/** Long enough for the next key of someone who is typing. */
const PAUSE_MS = 350;

/** A report's pages, made again when the request changes. The last good ones outlast a fault. */
export class Preview {
  shown = $state.raw<ReportFacts & { file: Blob }>();
  fault = $state.raw<Fault>();
  progress = $state<number>();

  readonly #rendering: Latest<void>;
  #isFirst = true;

  /** Call it while a component starts. */
  constructor(wanted: () => PreviewRequest | undefined) {
    this.#rendering = latest(
      () => {
        const request = wanted();
        return request && { ...request, api: null, workbook: versionKey(request.workbook) };
      },
      (signal) => this.#render(wanted()!, signal),
    );
  }

  get isLoading(): boolean {
    return this.#rendering.isLoading;
  }

  readonly retry = (): void => this.#rendering.retry();

  async #render({ api, workbook, source, ...options }: PreviewRequest, signal: AbortSignal) {
    const wait = this.#isFirst || typeof source === "string" ? 0 : PAUSE_MS;
    this.#isFirst = false;
    this.progress = undefined;
    try {
      await pause(wait, signal);
      const onProgress = (done: number) => (this.progress = done);
      const report = await renderReport(api, workbook.id, source, {
        ...options,
        signal,
        onProgress,
      });
      const file = await report.file.blob();
      signal.throwIfAborted();
      this.shown = { ...report, file };
      this.fault = undefined;
    } catch (error) {
      if (signal.aborted) return;
      const path = error instanceof Problem ? error.extra.path : undefined;
      this.fault = { detail: explain(error), path: typeof path === "string" ? path : undefined };
    }
  }
}
