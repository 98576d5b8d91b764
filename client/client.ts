import type { Caller } from "#shared/api/access.ts";
import type { Feed, FeedSettings } from "#shared/api/feeds.ts";
import type { RefreshPatch, RefreshSettings } from "#shared/api/refresh.ts";
import type { WorkbookFile } from "#shared/api/files.ts";
import type { Row, RowPage, RowsQuery } from "#shared/api/rows.ts";
import type { Sheet, SheetPatch } from "#shared/api/sheets.ts";
import type { Reimport, UploadLimits, UploadStatus } from "#shared/api/uploads.ts";
import type { Workbook, WorkbookPatch } from "#shared/api/workbooks.ts";
import { checkPath, orUnreachable, problemOf, readProblem } from "./problems.ts";
import { outlastOutage, type OutageListener } from "./waiting.ts";

export interface ApiOptions {
  /** The API's address with no trailing slash, such as `/api`. */
  base: string;
  /** Asked before each request, so that signing in or out needs no new client. */
  token?: () => string | null;
  onTokenRefused?: (token: string) => void;
  /** With this, a request waits while storage is down, and does not fail. */
  onOutage?: OutageListener;
}

export interface SheetAddress {
  workbook: string;
  sheet: string;
}

export interface TileAddress {
  z: number;
  x: number;
  y: number;
}

export interface RequestOptions {
  method?: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  query?: Record<string, string | number | boolean | undefined>;
  /** A `Blob` is sent as it is, and anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
  /** How a visitor's browser may cache. By default it revalidates, so schema and rows agree. */
  cache?: "default" | "no-cache";
}

export const workbookPath = (workbook: string) => `/workbooks/${encodeURIComponent(workbook)}`;
export const sheetPath = ({ workbook, sheet }: SheetAddress) =>
  `${workbookPath(workbook)}/sheets/${encodeURIComponent(sheet)}`;
const filePath = (workbook: string, id: string) =>
  `${workbookPath(workbook)}/files/${encodeURIComponent(id)}`;
export const uploadPath = (id: string) => `/uploads/${encodeURIComponent(id)}`;

/** For `Idempotency-Key`. `randomUUID` is missing on pages served over plain HTTP. */
export const newWriteKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** Calls the API. Every method rejects with a `Problem`, or with its signal's reason. */
export class ApiClient {
  readonly #options: ApiOptions;

  constructor(options: ApiOptions) {
    this.#options = options;
  }

  get uploadEndpoint(): string {
    return `${this.#options.base}/uploads`;
  }

  get authorization(): Record<string, string> {
    const token = this.#options.token?.();
    return token ? { Authorization: `Bearer ${token}` } : {};
  }

  caller(): Promise<Caller> {
    return this.json("/me");
  }

  async workbooks(): Promise<Workbook[]> {
    const list = await this.json<{ workbooks: Workbook[] }>("/workbooks");
    return list.workbooks;
  }

  workbook(id: string): Promise<Workbook> {
    return this.json(workbookPath(id));
  }

  async updateWorkbook(id: string, patch: WorkbookPatch): Promise<void> {
    await this.send(workbookPath(id), { method: "PATCH", body: patch });
  }

  async deleteWorkbook(id: string): Promise<void> {
    await this.send(workbookPath(id), { method: "DELETE" });
  }

  sheet(address: SheetAddress): Promise<Sheet> {
    return this.json(sheetPath(address));
  }

  async updateSheet(address: SheetAddress, patch: SheetPatch): Promise<void> {
    await this.send(sheetPath(address), { method: "PATCH", body: patch });
  }

  async deleteSheet(address: SheetAddress): Promise<void> {
    await this.send(sheetPath(address), { method: "DELETE" });
  }

  rows(address: SheetAddress, query: Partial<RowsQuery>, signal?: AbortSignal): Promise<RowPage> {
    return this.json(`${sheetPath(address)}/rows`, { query, signal });
  }

  row(address: SheetAddress, id: number, signal?: AbortSignal): Promise<Row> {
    return this.json(`${sheetPath(address)}/rows/${id}`, { signal });
  }

  upload(id: string, signal?: AbortSignal): Promise<UploadStatus> {
    return this.json(uploadPath(id), { signal });
  }

  /** Those that are under way, waiting for approval or lately failed. */
  async openUploads(workbook: string): Promise<UploadStatus[]> {
    const list = await this.json<{ uploads: UploadStatus[] }>(`${workbookPath(workbook)}/uploads`);
    return list.uploads;
  }

  async approveUpload(id: string): Promise<void> {
    await this.send(`${uploadPath(id)}/approve`, { method: "POST" });
  }

  async rejectUpload(id: string): Promise<void> {
    await this.send(uploadPath(id), { method: "DELETE" });
  }

  reimport(id: string, body: Reimport): Promise<UploadStatus> {
    return this.json(`${uploadPath(id)}/reimport`, { method: "POST", body });
  }

  refreshSettings(address: SheetAddress): Promise<RefreshSettings> {
    return this.json(`${sheetPath(address)}/refresh`);
  }

  async updateRefreshSettings(address: SheetAddress, patch: RefreshPatch): Promise<void> {
    await this.send(`${sheetPath(address)}/refresh`, { method: "PATCH", body: patch });
  }

  async hasFeed({ workbook, sheet }: SheetAddress): Promise<boolean> {
    const { sheets } = await this.json<{ sheets: string[] }>(`${workbookPath(workbook)}/feeds`);
    return sheets.includes(sheet);
  }

  feed(address: SheetAddress): Promise<Feed> {
    return this.json(`${sheetPath(address)}/feed`);
  }

  async saveFeed(address: SheetAddress, settings: FeedSettings): Promise<void> {
    await this.send(`${sheetPath(address)}/feed`, { method: "PUT", body: settings });
  }

  async checkFeed(address: SheetAddress): Promise<void> {
    await this.send(`${sheetPath(address)}/feed/check`, { method: "POST" });
  }

  async deleteFeed(address: SheetAddress): Promise<void> {
    await this.send(`${sheetPath(address)}/feed`, { method: "DELETE" });
  }

  uploadLimits(): Promise<UploadLimits> {
    return this.json("/upload-limits");
  }

  async files(workbook: string, signal?: AbortSignal): Promise<WorkbookFile[]> {
    const path = `${workbookPath(workbook)}/files`;
    const list = await this.json<{ files: WorkbookFile[] }>(path, { signal });
    return list.files;
  }

  /** For a link or an image. Neither sends a token, so it serves only a published workbook. */
  fileAddress(workbook: string, id: string): string {
    return this.#options.base + filePath(workbook, id);
  }

  /** The answer from storage, with its body still unread. */
  openFile(workbook: string, id: string, signal?: AbortSignal): Promise<Response> {
    return this.send(filePath(workbook, id), { signal });
  }

  async deleteFile(workbook: string, id: string): Promise<void> {
    await this.send(filePath(workbook, id), { method: "DELETE" });
  }

  /** For the calls that only one feature makes, which load with that feature. */
  async json<T>(path: string, options?: RequestOptions): Promise<T> {
    const response = await this.send(path, options);
    const text = await orUnreachable(response.text(), options?.signal);
    try {
      return JSON.parse(text) as T;
    } catch {
      throw readProblem(response.status, text);
    }
  }

  async send(path: string, options: RequestOptions = {}): Promise<Response> {
    const { onOutage, token } = this.#options;
    if (!onOutage) return this.#sendOnce(path, options);

    // A write that met the outage may have landed, so its repeats carry one key.
    const isWrite = (options.method ?? "GET") !== "GET" && token?.();
    const headers = { ...(isWrite && { "Idempotency-Key": newWriteKey() }), ...options.headers };
    const sendOnce = () => this.#sendOnce(path, { ...options, headers });
    return outlastOutage(sendOnce, onOutage, options.signal);
  }

  async #sendOnce(path: string, options: RequestOptions): Promise<Response> {
    const token = this.#options.token?.();
    const response = await this.#fetch(path, options);
    if (response.ok) return response;

    if (response.status === 401 && token) {
      this.#options.onTokenRefused?.(token);
      // Once a stale token is dropped, whatever is published can still be read.
      const tokenChanged = this.#options.token?.() !== token;
      if (tokenChanged && (options.method ?? "GET") === "GET") return this.send(path, options);
    }
    throw await problemOf(response, options.signal);
  }

  async #fetch(path: string, options: RequestOptions): Promise<Response> {
    checkPath(path);
    const { method, query, body, signal, cache = "no-cache" } = options;
    const headers = { ...options.headers, ...this.authorization };
    const isBytes = body instanceof Blob;
    if (body !== undefined && !isBytes) headers["Content-Type"] = "application/json";

    const request = {
      method,
      headers,
      body: isBytes ? body : JSON.stringify(body),
      signal,
      // An answer cached for a visitor must never stand in for a signed-in caller's.
      cache: headers.Authorization ? ("no-store" as const) : cache,
    };
    return orUnreachable(fetch(this.#options.base + path + queryString(query), request), signal);
  }
}

/** With its `?`, and without what is empty. */
export function queryString(query: RequestOptions["query"] = {}): string {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined && value !== "") parameters.set(name, String(value));
  }
  const text = parameters.toString();
  return text && `?${text}`;
}
