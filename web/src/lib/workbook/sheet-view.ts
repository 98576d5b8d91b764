import { limits } from "#shared/limits.ts";
import { formatSort, parseSort } from "../grid/sorting.ts";
import { formatViewport, parseViewport, type Viewport } from "../map/viewport.ts";

export const layouts = ["table", "both", "map"] as const;
export type Layout = (typeof layouts)[number];

/** All that the reader has chosen about a sheet. It lives in the address. */
export interface SheetView {
  page: number;
  pageSize: number;
  sort: string;
  q: string;
  /** In the API's syntax. */
  filter: string;
  selectedId?: number;
  layout: Layout;
  viewport?: Viewport;
  /** The upload whose summary is on show. */
  importId?: string;
}

const DEFAULT_PAGE_SIZE = 50;

/** An address may be old or mistyped, so whatever does not fit the sheet is left at its default. */
export function readView(parameters: URLSearchParams, columns: { id: string }[]): SheetView {
  const text = (name: string) => parameters.get(name) ?? "";
  const count = (name: string) =>
    /^[1-9]\d{0,14}$/.test(text(name)) ? Number(text(name)) : undefined;
  const sortKeys = parseSort(text("sort")).filter((key) =>
    columns.some(({ id }) => id === key.column),
  );

  return {
    page: count("page") ?? 1,
    pageSize: Math.min(count("size") ?? DEFAULT_PAGE_SIZE, limits.pageRows),
    sort: formatSort(sortKeys),
    q: text("q"),
    filter: text("filter"),
    selectedId: count("row"),
    layout: layouts.find((layout) => layout === text("show")) ?? "both",
    viewport: parseViewport(text("map")),
    importId: text("import") || undefined,
  };
}

/** The address's query, with its `?`. Defaults are left out. */
export function writeView(view: SheetView): string {
  const values = {
    q: view.q,
    filter: view.filter,
    sort: view.sort,
    page: view.page !== 1 && view.page,
    size: view.pageSize !== DEFAULT_PAGE_SIZE && view.pageSize,
    row: view.selectedId,
    show: view.layout !== "both" && view.layout,
    map: view.viewport && formatViewport(view.viewport),
    import: view.importId,
  };
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(values)) {
    if (value) parameters.set(name, String(value));
  }
  // Both are allowed in a query, and the address is easier to read with them.
  const query = parameters.toString().replaceAll("%2C", ",").replaceAll("%2F", "/");
  return query && `?${query}`;
}
