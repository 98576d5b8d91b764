import type { Bbox } from "#shared/api/common.ts";

/** Which rows. */
export interface Selection {
  /** OData syntax, such as `kind eq 'beta' and price gt 100`. */
  filter?: string;
  /** Words that must all occur in the row's text columns. */
  q?: string;
  /** West, south, east and north. */
  bbox?: Readonly<Bbox> | string;
}

/** Column ids, as a list or with commas. */
export type ColumnList = string | readonly string[];

export interface RowQuery extends Selection {
  /** `-` before an id is descending. */
  sort?: ColumnList;
  select?: ColumnList;
}

export interface Abortable {
  signal?: AbortSignal;
}

export interface WriteOptions extends Abortable {
  /** A repeat with the same key takes effect once. */
  idempotencyKey?: string;
}

type Joined<Query> = {
  [Name in keyof Query]: Query[Name] extends number | boolean | undefined
    ? Query[Name]
    : string | undefined;
};

/** The same query with commas in its lists, as the API takes them. */
export const joinLists = <Query extends object>(query: Query) =>
  Object.fromEntries(
    Object.entries(query).map(([name, value]: [string, unknown]) => [
      name,
      Array.isArray(value) ? value.join(",") : value,
    ]),
  ) as Joined<Query>;

export const writeHeaders = ({ idempotencyKey }: WriteOptions): Record<string, string> =>
  idempotencyKey === undefined ? {} : { "Idempotency-Key": idempotencyKey };
