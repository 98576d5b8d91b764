import type { WorkbookFile } from "#shared/api/files.ts";
import type { HistoryEntry } from "#shared/api/history.ts";
import type { Link, NewLink } from "#shared/api/links.ts";
import type { DefinedName, Evaluation, FormulaResult, NewName } from "#shared/api/names.ts";
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { NewSheet, Sheet } from "#shared/api/sheets.ts";
import type { UploadStatus } from "#shared/api/uploads.ts";
import type { NewView, View } from "#shared/api/views.ts";
import type { Workbook, WorkbookPatch } from "#shared/api/workbooks.ts";
import { workbookPath, type ApiClient } from "../client.ts";
import { Download } from "../download.ts";
import { listHistory, restoreVersion, undoVersion } from "../history.ts";
import { awaitFile, type WaitOptions } from "../jobs.ts";
import { evaluate } from "../names.ts";
import { uploadFile, type UploadOptions, type UploadSource } from "../uploads.ts";
import { Collection, EditableCollection } from "./collection.ts";
import { render, type ReportDownload, type ReportOptions } from "./render.ts";
import { SheetClient, type Cells } from "./sheet.ts";

export class ViewCollection extends EditableCollection<View, NewView> {
  readonly #workbook: string;

  /** @internal */
  constructor(api: ApiClient, workbook: string) {
    super(api, `${workbookPath(workbook)}/views`);
    this.#workbook = workbook;
  }

  get(id: string): Promise<View> {
    return this.api.json(this.pathOf(id));
  }

  /** A saved view of any kind, as PDF or XPS. */
  render(id: string, options: ReportOptions = {}): Promise<ReportDownload> {
    return render(this.api, this.#workbook, id, options);
  }
}

/** The files that are no tables. `upload` adds one. */
export interface FileCollection {
  list(): Promise<WorkbookFile[]>;
  download(idOrName: string): Promise<Download>;
  delete(idOrName: string): Promise<void>;
}

export class WorkbookClient {
  readonly id: string;
  readonly views: ViewCollection;
  readonly names: EditableCollection<DefinedName, NewName>;
  readonly links: Collection<Link, NewLink>;
  readonly files: FileCollection;
  readonly #api: ApiClient;
  readonly #path: string;

  /** @internal */
  constructor(api: ApiClient, id: string) {
    this.id = id;
    this.#api = api;
    this.#path = workbookPath(id);
    this.views = new ViewCollection(api, id);
    this.names = new EditableCollection(api, `${this.#path}/names`);
    this.links = new Collection(api, `${this.#path}/links`);
    this.files = {
      list: () => api.files(id),
      download: async (file) => new Download(await api.openFile(id, file)),
      delete: (file) => api.deleteFile(id, file),
    };
  }

  get(): Promise<Workbook> {
    return this.#api.workbook(this.id);
  }

  /** `{ public: true }` publishes. */
  update(body: WorkbookPatch): Promise<Workbook> {
    return this.#api.json(this.#path, { method: "PATCH", body });
  }

  /** For good, with its history. */
  delete(): Promise<void> {
    return this.#api.deleteWorkbook(this.id);
  }

  sheet<Shape extends object = Cells>(id: string): SheetClient<Shape> {
    return new SheetClient(this.#api, { workbook: this.id, sheet: id });
  }

  createSheet(body: Pick<NewSheet, "name"> & Partial<NewSheet>): Promise<Sheet> {
    return this.#api.json(`${this.#path}/sheets`, { method: "POST", body });
  }

  /** Sends a file to this workbook, and waits for its import. */
  upload(file: UploadSource, options: Omit<UploadOptions, "workbook"> = {}): Promise<UploadStatus> {
    return uploadFile(this.#api, file, { ...options, workbook: this.id });
  }

  evaluate(formula: string, options: Omit<Evaluation, "formula"> = {}): Promise<FormulaResult> {
    return evaluate(this.#api, this.id, { ...options, formula });
  }

  /** Every version that is kept, newest first. */
  async *history(): AsyncGenerator<HistoryEntry> {
    let before: number | undefined;
    do {
      const page = await listHistory(this.#api, this.id, before);
      yield* page.entries;
      before = page.next ?? undefined;
    } while (before !== undefined);
  }

  /** Takes back what one version changed. */
  async undo(version: number): Promise<void> {
    await undoVersion(this.#api, this.id, version);
  }

  /** Brings back the content of a version, as a new one. */
  restoreVersion(version: number): Promise<void> {
    return restoreVersion(this.#api, this.id, version);
  }

  /** Every sheet, with formulas and names. */
  async export(format: "xlsx", options: WaitOptions = {}): Promise<Download> {
    const request = { query: { format } };
    return new Download(
      (await awaitFile(this.#api, `${this.#path}/export`, request, options)).response,
    );
  }

  report(definition: ReportDefinition, options: ReportOptions = {}): Promise<ReportDownload> {
    return render(this.#api, this.id, definition, options);
  }

  /** The archive that `Cartable.restore` takes. It needs the role `owner`. */
  async backup(options: WaitOptions = {}): Promise<Download> {
    return new Download((await awaitFile(this.#api, `${this.#path}/backup`, {}, options)).response);
  }
}
