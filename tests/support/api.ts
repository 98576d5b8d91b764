// The API as a program calls it, for tests of queries, edits and history.
import { expect } from "vitest";
import type { Row, RowPage } from "#shared/api/rows.ts";
import { Uploader, type Target } from "./uploader.ts";

type Pairs = Record<string, string>;

export interface Answer<Json> {
  status: number;
  headers: Headers;
  json: Json;
}

/** A part of the API, such as one workbook or one sheet. Paths are relative to it. */
export class Resource {
  constructor(
    protected readonly target: Target,
    readonly path = "",
    private readonly headers: Pairs = { authorization: `Bearer ${target.adminKey}` },
  ) {}

  /** The same part, with other headers in place of the owner's token. */
  as(headers: Pairs): Resource {
    return new Resource(this.target, this.path, headers);
  }

  async send<Json = Record<string, unknown>>(
    method: string,
    path = "",
    body?: unknown,
    headers: Pairs = {},
  ): Promise<Answer<Json>> {
    const response = await fetch(`${this.target.url}/api${this.path}${path}`, {
      method,
      headers: { ...this.headers, ...headers },
      body: body === undefined || typeof body === "string" ? body : JSON.stringify(body),
    });
    const isJson = response.headers.get("content-type")?.includes("json");
    const text = await response.text();
    const json = (isJson && text ? JSON.parse(text) : undefined) as Json;
    return { status: response.status, headers: response.headers, json };
  }

  /** Sends a request that must succeed, and gives its body. */
  async ok<Json = Record<string, unknown>>(
    ...request: Parameters<Resource["send"]>
  ): Promise<Json> {
    const { status, json } = await this.send<Json>(...request);
    expect(status, JSON.stringify(json)).toBeLessThan(300);
    return json;
  }

  get<Json = Record<string, unknown>>(path = "", query: object = {}): Promise<Json> {
    return this.ok<Json>("GET", `${path}?${new URLSearchParams({ ...query }).toString()}`);
  }

  /** Sends a request that must be refused, and gives the problem. */
  async refused(...request: Parameters<Resource["send"]>) {
    const { status, headers, json } = await this.send<{ status: number; detail: string }>(
      ...request,
    );
    expect(headers.get("content-type"), JSON.stringify(json)).toBe("application/problem+json");
    expect(json.status).toBe(status);
    return json;
  }
}

export class SheetResource extends Resource {
  page(query: object = {}): Promise<RowPage> {
    return this.get<RowPage>("/rows", query);
  }

  row(id: number): Promise<Row> {
    return this.get<Row>(`/rows/${id}`);
  }

  /** One column of all the rows that a query gives. */
  async cells(column: string, query: object = {}) {
    return (await this.page({ pageSize: 1_000, ...query })).rows.map((row) => row[column]);
  }

  ids(query: object = {}) {
    return this.cells("_id", query);
  }
}

export class WorkbookResource extends Resource {
  constructor(
    target: Target,
    readonly id: string,
  ) {
    super(target, `/workbooks/${id}`);
  }

  static async create(target: Target, name = "Test"): Promise<WorkbookResource> {
    const { id } = await new Resource(target).ok<{ id: string }>("POST", "/workbooks", { name });
    return new WorkbookResource(target, id);
  }

  sheet(id: string): SheetResource {
    return new SheetResource(this.target, `${this.path}/sheets/${id}`);
  }

  /** Imports lines of CSV as a sheet, by the ordinary path. */
  async import(name: string, lines: readonly string[]): Promise<SheetResource> {
    const uploader = new Uploader(this.target);
    const options = { filename: `${name}.csv`, workbook: this.id };
    const { sheets } = await uploader.imported(await uploader.start(lines.join("\n"), options));
    return this.sheet(sheets[0]!);
  }

  async version(): Promise<number> {
    return (await this.get<{ version: number }>()).version;
  }
}

/** A new workbook with one sheet, `items`. */
export async function workbookWith(target: Target, lines: readonly string[]) {
  const workbook = await WorkbookResource.create(target);
  return { workbook, sheet: await workbook.import("items", lines) };
}

export const numberedLines = (header: string, count: number, line: (id: number) => string) => [
  header,
  ...Array.from({ length: count }, (_, index) => line(index + 1)),
];
