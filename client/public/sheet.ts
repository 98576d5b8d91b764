import type { Aggregate } from "#shared/api/aggregates.ts";
import type { CellPatch, SheetCell } from "#shared/api/cells.ts";
import type { ExportFormat as DataFormat } from "#shared/api/exports.ts";
import type { PrintOptions, ReportFormat } from "#shared/api/reports/requests.ts";
import type { Row, RowPage } from "#shared/api/rows.ts";
import type { Column, ColumnPatch, NewColumn, Sheet, SheetPatch } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import { changeCell, fetchCell } from "../cells.ts";
import { sheetPath, type ApiClient, type RequestOptions, type SheetAddress } from "../client.ts";
import { addColumn, changeColumn, removeColumn } from "../columns.ts";
import { Download } from "../download.ts";
import { awaitFile, type WaitOptions } from "../jobs.ts";
import { allRows } from "../rows.ts";
import {
  joinLists,
  writeHeaders,
  type Abortable,
  type ColumnList,
  type RowQuery,
  type Selection,
  type WriteOptions,
} from "./queries.ts";

export type ExportFormat = DataFormat | ReportFormat;

/** Cells by column id. */
export type Cells = Record<string, Cell>;

/** A row whose cells have the types that the caller has stated. */
export type RowOf<Shape> = Pick<Row, "_id" | "_rev"> & Shape;

export interface Changes<Shape = Cells> {
  insert?: readonly Partial<Shape>[];
  /** With a `_rev`, a change is refused where one of its cells has changed since. */
  update?: readonly ({ _id: number; _rev?: number } & Partial<Shape>)[];
  delete?: readonly (number | { _id: number; _rev?: number })[];
}

export interface GroupQuery extends Selection {
  /** Column ids, `day(id)`, `month(id)`, `year(id)` or `bin(id,width)`. */
  group?: ColumnList;
  /** Such as `count` and `sum(price)`. */
  measure?: ColumnList;
}

export interface ExportOptions extends RowQuery, PrintOptions, WaitOptions {
  /** Starts a CSV file with the mark that Excel needs. */
  bom?: boolean;
}

export interface DeleteOptions extends WriteOptions {
  /** Also deletes the rows that link to these. */
  cascade?: boolean;
}

/** One sheet. `Shape` states the types of its cells, and is not checked. */
export class SheetClient<Shape extends object = Cells> {
  readonly id: string;
  readonly #api: ApiClient;
  readonly #address: SheetAddress;

  /** @internal */
  constructor(api: ApiClient, address: SheetAddress) {
    this.id = address.sheet;
    this.#api = api;
    this.#address = address;
  }

  get(): Promise<Sheet> {
    return this.#call("");
  }

  update(body: SheetPatch): Promise<Sheet> {
    return this.#call("", { method: "PATCH", body });
  }

  delete(): Promise<void> {
    return this.#api.deleteSheet(this.#address);
  }

  /** One page of a query, with the total. */
  page({
    signal,
    ...query
  }: RowQuery & { page?: number; pageSize?: number } & Abortable = {}): Promise<
    Omit<RowPage, "rows"> & { rows: RowOf<Shape>[] }
  > {
    return this.#call("/rows", { query: joinLists(query), signal });
  }

  /** Every row of a query, for `for await`. Pages are fetched as they are needed. */
  rows({ signal, ...query }: RowQuery & { pageSize?: number } & Abortable = {}): AsyncGenerator<
    RowOf<Shape>
  > {
    return allRows(this.#api, this.#address, joinLists(query), signal) as AsyncGenerator<
      RowOf<Shape>
    >;
  }

  row(id: number): Promise<RowOf<Shape>> {
    return this.#call(`/rows/${encodeURIComponent(id)}`);
  }

  insertRow(body: Partial<Shape>, options: WriteOptions = {}): Promise<RowOf<Shape>> {
    return this.#call("/rows", { method: "POST", body, ...writing(options) });
  }

  /** With the row's `_rev` among the cells, it is refused where one of them has changed since. */
  updateRow(
    id: number,
    body: Partial<Shape> & { _rev?: number },
    options: WriteOptions = {},
  ): Promise<RowOf<Shape>> {
    return this.#call(`/rows/${encodeURIComponent(id)}`, {
      method: "PATCH",
      body,
      ...writing(options),
    });
  }

  async deleteRow(id: number, options: DeleteOptions = {}): Promise<void> {
    await this.change({ delete: [id] }, options);
  }

  /** All or nothing. `inserted` has the new rows' ids, in order. */
  change(
    body: Changes<Shape>,
    options: DeleteOptions = {},
  ): Promise<{ version: number; inserted: number[] }> {
    return this.#call("/changes", { method: "POST", body, ...writing(options) });
  }

  aggregate({ signal, ...query }: GroupQuery & Abortable = {}): Promise<Aggregate> {
    return this.#call("/aggregate", { query: joinLists(query), signal });
  }

  /** By its A1 address. */
  cell(ref: string): Promise<SheetCell> {
    return fetchCell(this.#api, this.#address, encodeURIComponent(ref));
  }

  updateCell(ref: string, content: CellPatch): Promise<SheetCell> {
    return changeCell(this.#api, this.#address, encodeURIComponent(ref), content);
  }

  addColumn(column: NewColumn): Promise<Column> {
    return addColumn(this.#api, this.#address, column);
  }

  updateColumn(id: string, patch: ColumnPatch): Promise<Column> {
    return changeColumn(this.#api, this.#address, id, patch);
  }

  deleteColumn(id: string): Promise<void> {
    return removeColumn(this.#api, this.#address, id);
  }

  async export(format: ExportFormat, options: ExportOptions = {}): Promise<Download> {
    const { onProgress, signal, ...rest } = options;
    const query = { ...joinLists(rest), format };
    const path = `${sheetPath(this.#address)}/export`;
    return new Download((await awaitFile(this.#api, path, { query }, options)).response);
  }

  #call<Answer>(path: string, options?: RequestOptions): Promise<Answer> {
    return this.#api.json(sheetPath(this.#address) + path, options);
  }
}

const writing = (options: DeleteOptions): RequestOptions => ({
  query: { cascade: options.cascade },
  headers: writeHeaders(options),
  signal: options.signal,
});
