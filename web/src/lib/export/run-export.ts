import type { ExportQuery } from "#shared/api/exports.ts";
import type { ApiClient } from "#client/client.ts";

interface Exporting {
  api: ApiClient;
  workbook: string;
  /** Without one, every sheet is exported. */
  sheet?: string;
  query: ExportQuery;
  filename: string;
  signal: AbortSignal;
  onprogress: (fraction: number) => void;
}

const POLL_MS = 1000;
/** A browser may read the file only once its user has chosen where to save it. */
const FILE_LIFETIME_MS = 5 * 60_000;

/** Asks for an export, waits for it where it is long work, and hands it to the browser to save. */
export async function runExport(exporting: Exporting): Promise<void> {
  const { api, workbook, query, filename, signal } = exporting;

  let answer = await api.startExport(exporting, query, signal);
  while ("job" in answer) {
    exporting.onprogress(answer.progress);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    answer = await api.exportJob(workbook, answer.job, signal);
  }

  if ("url" in answer) {
    save(answer.url, filename);
  } else {
    const url = URL.createObjectURL(answer.file);
    save(url, filename);
    setTimeout(() => URL.revokeObjectURL(url), FILE_LIFETIME_MS);
  }
}

function save(href: string, download: string): void {
  Object.assign(document.createElement("a"), { href, download }).click();
}
