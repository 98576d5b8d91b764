import { setTimeout as sleep } from "node:timers/promises";
import { Upload, type UploadOptions } from "tus-js-client";
import { expect } from "vitest";
import type { UploadStatus } from "#shared/api/uploads.ts";

export interface Target {
  url: string;
  adminKey: string;
}

type Pairs = Record<string, string>;
type Body = RequestInit["body"];

const POLL_MS = 50;

export const chunkType = { "content-type": "application/offset+octet-stream" };

export const tusMetadata = (options: Pairs): string =>
  Object.entries(options)
    .map(([name, value]) => `${name} ${Buffer.from(value).toString("base64")}`)
    .join(",");

export const idOf = (location: string | null): string => location!.split("/").at(-1)!;

/** Asks until there is an answer. Only the test's own time limit ends the wait. */
export async function until<Value>(ask: () => Promise<Value | false | undefined>): Promise<Value> {
  for (;;) {
    const answer = await ask();
    if (answer) return answer;
    await sleep(POLL_MS);
  }
}

export async function expectProblem(response: Response, status: number, code: string) {
  const problem = (await response.json()) as { detail: string };
  expect(problem).toMatchObject({ status, code });
  expect(response.status).toBe(status);
  expect(response.headers.get("content-type")).toBe("application/problem+json");
  return problem;
}

/** The upload routes, as the site's owner calls them. */
export class Uploader {
  readonly headers: Pairs;

  constructor(private readonly target: Target) {
    this.headers = { authorization: `Bearer ${target.adminKey}` };
  }

  request(method: string, path: string, headers: Pairs = {}, body?: Body): Promise<Response> {
    const init = { method, headers: { ...this.headers, ...headers }, body };
    return fetch(`${this.target.url}/api${path}`, { ...init, duplex: "half" });
  }

  async read<Json>(path: string): Promise<Json> {
    const response = await this.request("GET", path);
    expect(response.status, path).toBe(200);
    return (await response.json()) as Json;
  }

  tus(method: string, path: string, headers: Pairs = {}, body?: Body): Promise<Response> {
    return this.request(method, path, { "tus-resumable": "1.0.0", ...headers }, body);
  }

  /** Starts a tus upload, and gives its id. */
  async create(size: number, options: Pairs = { filename: "data.csv" }): Promise<string> {
    const headers = { "upload-length": String(size), "upload-metadata": tusMetadata(options) };
    const response = await this.tus("POST", "/uploads", headers);
    expect(response.status).toBe(201);
    return idOf(response.headers.get("location"));
  }

  patch(id: string, offset: number, body: Body, headers: Pairs = {}): Promise<Response> {
    const all = { ...chunkType, "upload-offset": String(offset), ...headers };
    return this.tus("PATCH", `/uploads/${id}`, all, body);
  }

  async offset(id: string): Promise<number> {
    const response = await this.tus("HEAD", `/uploads/${id}`);
    expect(response.status).toBe(200);
    return Number(response.headers.get("upload-offset"));
  }

  /** Sends a file with the stock tus client, and gives the upload's id. */
  withTusClient(file: Buffer, options: UploadOptions): Promise<string> {
    return new Promise((resolve, reject) => {
      const upload: Upload = new Upload(file, {
        endpoint: `${this.target.url}/api/uploads`,
        headers: this.headers,
        onSuccess: () => resolve(idOf(upload.url)),
        onError: reject,
        ...options,
      });
      upload.start();
    });
  }

  postFile(body: Body, options: Pairs, headers: Pairs = {}): Promise<Response> {
    return this.request("POST", `/files?${new URLSearchParams(options).toString()}`, headers, body);
  }

  /** Posts a whole file, and gives the upload's id. */
  async start(body: Body, options: Pairs = { filename: "data.csv" }): Promise<string> {
    const response = await this.postFile(body, options);
    expect(response.status).toBe(202);
    return ((await response.json()) as UploadStatus).id;
  }

  status(id: string): Promise<UploadStatus> {
    return this.read(`/uploads/${id}`);
  }

  /** Waits until the upload is done, failed or cancelled. */
  outcome(id: string): Promise<UploadStatus> {
    return until(async () => {
      const status = await this.status(id);
      return ["done", "failed", "cancelled"].includes(status.state) && status;
    });
  }

  async imported(id: string): Promise<UploadStatus> {
    const status = await this.outcome(id);
    expect(status).toMatchObject({ state: "done", error: null });
    return status;
  }

  /** Waits until the upload has stopped for approval. */
  async waiting(id: string): Promise<UploadStatus> {
    const status = await until(async () => {
      const status = await this.status(id);
      return !["uploading", "queued", "importing"].includes(status.state) && status;
    });
    expect(status).toMatchObject({ state: "waiting", error: null });
    return status;
  }

  /** A page of the upload's first sheet. */
  rows({ workbook, sheets }: UploadStatus, query = "") {
    return this.read<{ rows: object[]; total: number; page: number; pageCount: number }>(
      `/workbooks/${workbook}/sheets/${sheets[0]}/rows?${query}`,
    );
  }
}
