import type { GridDefinition } from "#shared/api/views/grid.ts";
import type { MapDefinition } from "#shared/api/views/map.ts";
import { DEFAULT_GRID_PAGE_SIZE } from "#shared/grid-limits.ts";
import { limits } from "#shared/limits.ts";
import { changeDetail } from "../explorer/change-detail.ts";
import { formatViewport, parseViewport, type Viewport } from "#shared/maps/viewport.ts";
import { pairsIn, writePairs, type Pair } from "../views/address-pairs.ts";
import { isSame } from "../views/same.ts";

export const layouts = ["table", "both", "map"] as const;
export type Layout = (typeof layouts)[number];

/** All that the reader has chosen on a sheet's page. It lives in the address. */
export interface SheetState {
  grid: GridDefinition;
  page: number;
  rowId?: number;
  /** Without one, a sheet with a geometry shows both panes and any other its table. */
  layout?: Layout;
  viewport?: Viewport;
  /** What differs from the map that is suggested for the sheet. */
  map: Partial<MapDefinition>;
  /** Set while the grid shows only the rows in the map's view. */
  bbox?: string;
  /** The upload whose summary is on show. */
  importId?: string;
}

/** What an address holds only the differences from: a saved view, or else the bare sheet. */
export interface Base {
  viewId?: string;
  definition: GridDefinition;
}

/** Any other member is written as JSON after one of these, as in `set.pinSide="bottom"`. */
const GRID_PREFIX = "set.";
const MAP_PREFIX = "map.";

const withPrefix = (url: URL, prefix: string): Pair[] =>
  pairsIn(url).filter(([name]) => name.startsWith(prefix));

function readBbox(text: string): string | undefined {
  const edges = text.split(",").map((edge) => (edge.trim() ? Number(edge) : NaN));
  const isOnEarth = edges.every((edge, index) => Math.abs(edge) <= (index % 2 === 0 ? 180 : 90));
  return edges.length === 4 && isOnEarth && edges[1]! <= edges[3]! ? text : undefined;
}

/** The parameters with names of their own. One that is mistyped is left at its default. */
function readNamed(url: URL, start: GridDefinition, map: SheetState["map"]): SheetState {
  const parameters = url.searchParams;
  const text = (name: string) => parameters.get(name) ?? "";
  const count = (name: string) =>
    /^[1-9]\d{0,14}$/.test(text(name)) ? Number(text(name)) : undefined;

  let grid = { ...start };
  for (const name of ["q", "filter", "sort"] as const) {
    if (parameters.has(name)) grid[name] = text(name) || undefined;
  }
  const size = count("size");
  if (size) grid.pageSize = Math.min(size, limits.pageRows);
  if (["on", "off"].includes(text("details"))) {
    grid = changeDetail(grid, { open: text("details") === "on" || undefined });
  }

  return {
    grid,
    page: count("page") ?? 1,
    rowId: count("row"),
    layout: layouts.find((layout) => layout === text("show")),
    viewport: parseViewport(text("map")),
    map,
    bbox: readBbox(text("bbox")),
    importId: text("import") || undefined,
  };
}

/** The whole state, unless the address has JSON members. Those need `readChecked`. */
export function readPlain(url: URL, { definition }: Base): SheetState | undefined {
  const hasJson = [GRID_PREFIX, MAP_PREFIX].some((prefix) => withPrefix(url, prefix).length > 0);
  return hasJson ? undefined : readNamed(url, definition, {});
}

/** Each JSON member is checked against its schema, and left out if it does not fit. */
export async function readChecked(
  url: URL,
  { definition }: Base,
): Promise<{ state: SheetState; isWhole: boolean }> {
  const checking = await import("../views/check-definition.ts").catch(() => undefined);
  let isWhole = true;

  function layOver<Definition>(kind: "grid" | "map", prefix: string, start: Definition) {
    const pairs = withPrefix(url, prefix).filter(([name]) => name !== `${prefix}sheet`);
    const apply = (to: Definition, some: Pair[]) => {
      try {
        const members = some.map(([name, json]): [string, unknown] => [
          name.slice(prefix.length),
          json === "" ? undefined : JSON.parse(json),
        ]);
        const changed = { ...to, ...Object.fromEntries(members) };
        return checking?.checkDefinition(kind, changed) as Definition | undefined;
      } catch {
        return undefined;
      }
    };
    // All at once first, since one member may be valid only beside another.
    const whole = apply(start, pairs);
    isWhole &&= whole !== undefined;
    return whole ?? pairs.reduce((sofar, pair) => apply(sofar, [pair]) ?? sofar, start);
  }

  const grid = layOver("grid", GRID_PREFIX, definition);
  const { layers, ...map } = layOver<MapDefinition>("map", MAP_PREFIX, { layers: [] });
  const hasLayers = layers.length > 0 || new Map(pairsIn(url)).get(`${MAP_PREFIX}layers`) === "[]";
  return { state: readNamed(url, grid, hasLayers ? { ...map, layers } : map), isWhole };
}

function differences(prefix: string, before: object, now: object): Pair[] {
  const [old, present] = [new Map(Object.entries(before)), new Map(Object.entries(now))];
  return [...new Set([...old.keys(), ...present.keys()])]
    .filter((key) => !isSame(old.get(key), present.get(key)))
    .map((key) => [
      prefix + key,
      present.get(key) === undefined ? "" : JSON.stringify(present.get(key)),
    ]);
}

/** A definition as the text of its named parameters, and the members that have none. */
function divide(definition: GridDefinition) {
  const withoutOpen = changeDetail(definition, { open: undefined });
  const {
    q = "",
    filter = "",
    sort = "",
    pageSize = DEFAULT_GRID_PAGE_SIZE,
    ...rest
  } = withoutOpen;
  const details = definition.detail?.open ? "on" : "off";
  return { named: { q, filter, sort, size: String(pageSize), details }, rest };
}

/** The address's `?` and `#` parts. Whatever is as in the base is left out. */
export function writeState(state: SheetState, base: Base): string {
  const [before, now] = [divide(base.definition), divide(state.grid)];
  const changed = (name: keyof typeof now.named) =>
    now.named[name] === before.named[name] ? undefined : now.named[name];

  const values = {
    view: base.viewId,
    q: changed("q"),
    filter: changed("filter"),
    sort: changed("sort"),
    page: state.page === 1 ? undefined : String(state.page),
    size: changed("size"),
    row: state.rowId?.toString(),
    details: changed("details"),
    show: state.layout,
    map: state.viewport && formatViewport(state.viewport),
    bbox: state.bbox,
    import: state.importId,
  };
  const named = Object.entries(values).filter((pair): pair is Pair => pair[1] !== undefined);
  const json = [
    ...differences(GRID_PREFIX, before.rest, now.rest),
    ...differences(MAP_PREFIX, {}, state.map),
  ];

  return writePairs(named, json);
}
