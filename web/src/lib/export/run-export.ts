import type { ExportQuery } from "#shared/api/exports.ts";
import type { ApiClient } from "#client/client.ts";
import { saveFile } from "../ui/save-file.ts";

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

/** Asks for an export, waits for it where it is long work, and hands it to the browser to save. */
export async function runExport(exporting: Exporting): Promise<void> {
  const { api, workbook, query, filename, signal } = exporting;

  let answer = await api.startExport(exporting, query, signal);
  while ("job" in answer) {
    exporting.onprogress(answer.progress);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    answer = await api.exportJob(workbook, answer.job, signal);
  }

  saveFile("url" in answer ? answer.url : answer.file, filename);
}
