import { expect } from "vitest";
import { Uploader, type Target } from "../../support/uploader.ts";
import { WorkbookStorage } from "./storage.ts";

export type Site = Target & { connectionString: string };
export type Query = Record<string, string | number | undefined>;

interface Write {
  body?: unknown;
  /** The revision for `If-Match`. */
  seen?: number;
  status?: number;
}

const LOGGED_LENGTH = 300;

function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const pairs = given.map(([name, value]): [string, string] => [name, String(value)]);
  return `${path}?${new URLSearchParams(pairs).toString()}`;
}

/** A sheet in a running Cartable, over HTTP. */
export class RemoteSheet {
  /** For the report of a failure. */
  readonly writes: string[] = [];

  private constructor(
    private readonly api: Uploader,
    private readonly workbookPath: string,
    private readonly sheetPath: string,
    readonly storage: WorkbookStorage,
  ) {}

  static async import(site: Site, csv: string): Promise<RemoteSheet> {
    const api = new Uploader(site);
    const { workbook, sheets } = await api.imported(await api.start(csv));
    const path = `/workbooks/${workbook}`;
    const storage = new WorkbookStorage(site.connectionString, workbook!);
    return new RemoteSheet(api, path, `${path}/sheets/${sheets[0]}`, storage);
  }

  async get(path: string, query: Query = {}): Promise<Response> {
    const response = await this.api.request("GET", this.sheetPath + withQuery(path, query));
    if (response.ok) return response;
    throw new Error(`GET ${path} ${JSON.stringify(query)} gave ${await response.text()}`);
  }

  async read<Json>(path: string, query: Query = {}): Promise<Json> {
    return (await (await this.get(path, query)).json()) as Json;
  }

  async expectAnswer(path: string, query: Query, expected: unknown): Promise<void> {
    expect(await this.read(path, query), `GET ${path} ${JSON.stringify(query)}`).toEqual(expected);
  }

  write(method: string, path: string, write: Write): Promise<unknown> {
    return this.send(method, this.sheetPath + path, write);
  }

  travel(action: "undo" | "restore", version: number, status: number): Promise<unknown> {
    return this.send("POST", `${this.workbookPath}/${action}`, { body: { version }, status });
  }

  private async send(method: string, path: string, { body, seen, status = 200 }: Write) {
    const headers: Record<string, string> = { "content-type": "application/json" };
    if (seen !== undefined) headers["if-match"] = `"${seen}"`;
    const json = JSON.stringify(body);
    const response = await this.api.request(method, path, headers, json);
    const answer = await response.text();

    const line = [response.status, method, path, headers["if-match"], json].filter(Boolean);
    this.writes.push(line.join(" ").slice(0, LOGGED_LENGTH));
    expect(response.status, answer).toBe(status);
    return answer ? (JSON.parse(answer) as unknown) : undefined;
  }
}
