import type { ApiKey, Caller, MadeKey, NewKey } from "#shared/api/access.ts";
import type { UploadStatus } from "#shared/api/uploads.ts";
import type { Workbook, WorkbookPatch } from "#shared/api/workbooks.ts";
import { listKeys } from "../access.ts";
import type { ApiClient, RequestOptions } from "../client.ts";
import {
  awaitImport,
  uploadFile,
  type TransferOptions,
  type UploadOptions,
  type UploadSource,
} from "../uploads.ts";
import { Collection } from "./collection.ts";
import { KeyedClient } from "./keyed-client.ts";
import { WorkbookClient } from "./workbook.ts";

export interface CartableOptions {
  /** Where the API is served, with or without `/api`. */
  url: string | URL;
  /** An API key or another bearer token. A function is asked before each request. */
  key?: string | (() => string | null | undefined);
}

export type NewWorkbook = { name: string } & Pick<
  WorkbookPatch,
  "description" | "publisher" | "licence"
>;

export class KeyCollection extends Collection<ApiKey, NewKey, MadeKey> {
  /** With a workbook's id, only the keys for that one. */
  override list(workbook?: string): Promise<ApiKey[]> {
    return listKeys(this.api, workbook);
  }
}

/** Uploads that have been sent. */
export interface UploadCollection {
  get(id: string): Promise<UploadStatus>;
  /** Lets one that is `waiting` go on, and waits for its end. */
  approve(id: string): Promise<UploadStatus>;
  cancel(id: string): Promise<void>;
}

/** A Cartable site. A call rejects with a `Problem`, or with its signal's reason. */
export class Cartable {
  readonly workbooks: Collection<Workbook, NewWorkbook>;
  readonly keys: KeyCollection;
  readonly uploads: UploadCollection;
  readonly #api: ApiClient;

  constructor({ url, key }: CartableOptions) {
    const api = new KeyedClient({
      base: `${String(url)
        .replace(/\/+$/, "")
        .replace(/(?<!\/)\/api$/, "")}/api`,
      token: () => (typeof key === "function" ? key() : key) ?? null,
    });
    this.#api = api;
    this.workbooks = new Collection(api, "/workbooks");
    this.keys = new KeyCollection(api, "/keys");
    this.uploads = {
      get: (id) => api.upload(id),
      approve: (id) => api.approveUpload(id).then(() => awaitImport(api, id)),
      cancel: (id) => api.rejectUpload(id),
    };
  }

  /** Whom the key stands for, and what it may do. */
  me(): Promise<Caller> {
    return this.#api.caller();
  }

  /** Sends no request. */
  workbook(id: string): WorkbookClient {
    return new WorkbookClient(this.#api, id);
  }

  /** Sends a file in chunks and waits for its import, by default into a new workbook. */
  upload(file: UploadSource, options?: UploadOptions): Promise<UploadStatus> {
    return uploadFile(this.#api, file, options);
  }

  /** Makes a new, private workbook of a backup. */
  restore(file: UploadSource, options: TransferOptions = {}): Promise<UploadStatus> {
    // Under this ending, a file that is no backup is refused and not imported.
    const filename = `${(file.name ?? "backup").replace(/\.cartable$/i, "")}.cartable`;
    return uploadFile(this.#api, file, { ...options, filename });
  }

  /** Any route, by its path after `/api`. */
  request(path: string, options?: RequestOptions): Promise<Response> {
    return this.#api.send(path, options);
  }
}
