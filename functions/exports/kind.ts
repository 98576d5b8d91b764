import type { ReportFacts } from "#shared/api/reports/requests.ts";
import type { WorkbookAccess } from "../access/rules.ts";
import type { DownloadOptions } from "../storage/download-links.ts";
import type { WorkbookState } from "../workbooks/state.ts";

/** Hears how much is done, from 0 to 1. It throws once the job is no longer wanted. */
export type Progress = (share: number) => Promise<void>;

export interface MadeFile<Bytes> {
  bytes: Bytes;
  facts?: ReportFacts;
}

/** One sort of file that may be long work. The workbook is always as the asker may see it. */
export interface ExportKind<Request> {
  /** Who may fetch the file. */
  access: WorkbookAccess;
  /** At a poll, it is given the newest state, and a request without its `body`. */
  describe(workbook: WorkbookState, request: Request): DownloadOptions;
  /** The file, if it is small enough to be a response. It refuses what it can see is wrong. */
  makeIfSmall(workbook: WorkbookState, request: Request): Promise<MadeFile<Uint8Array> | undefined>;
  make(
    workbook: WorkbookState,
    request: Request,
    progress: Progress,
  ): Promise<MadeFile<AsyncIterable<Uint8Array> | Iterable<Uint8Array>>>;
}
