// A grid, a tree, a chart or a map, as the element that prints it.
import type { Bbox } from "#shared/api/common.ts";
import type { BoxSpec } from "#shared/api/reports/box.ts";
import type { PrintedView, ViewScope } from "#shared/api/reports/data.ts";
import type { GridDefinition } from "#shared/api/views/grid.ts";
import { withoutFields } from "#shared/reports/fields.ts";
import { measuresFor } from "#shared/values/measures.ts";
import { parseBbox } from "../../../maps/box-search.ts";
import { requireSheet } from "../../../workbooks/state.ts";
import type { DocumentElement } from "../../layout/document.ts";
import type { BindAll, ElementOf } from "../binder.ts";
import { at, placed, type Context } from "../context.ts";
import { tableOf } from "../elements/data-table.ts";
import { bindDataTree } from "../elements/data-tree.ts";
import { chartOf, mapOf } from "../elements/figure.ts";
import { scoped } from "./scopes.ts";

export interface Printing {
  scopes: readonly ViewScope[];
  /** Of a chart or a map. */
  height?: BoxSpec["height"];
  /** Of a grid. */
  mostLines?: number;
}

/** The columns on show, in their order on screen. */
async function gridColumns(grid: GridDefinition, context: Context) {
  const { columns } = await placed(at(context, "sheet"), () =>
    requireSheet(context.workbook, grid.sheet),
  );
  const layouts = new Map(grid.columns?.map((layout) => [layout.id, layout]));
  const byId = new Map(columns.map((column) => [column.id, column]));
  const shown = [...new Set([...(grid.columnOrder ?? []), ...byId.keys()])]
    .flatMap((id) => byId.get(id) ?? [])
    .map((column) => ({ column, ...layouts.get(column.id) }))
    .filter(({ hidden }) => !hidden);
  const frozen = shown.filter(({ frozen }) => frozen);
  return {
    keyColumns: frozen.length > 0 ? Math.min(frozen.length, 3) : undefined,
    columns: [...frozen, ...shown.filter(({ frozen }) => !frozen)].map(({ column, summary }) => ({
      column: column.id,
      // A column may have changed its type since.
      total: summary && measuresFor(column).includes(summary) ? summary : undefined,
    })),
  };
}

async function bindGrid(grid: GridDefinition, { scopes, mostLines }: Printing, context: Context) {
  const { sheet, filter, q, sort, groupBy, expanded } = scoped(grid, scopes);
  const bbox = scopes.find((scope) => scope.sheet === sheet && scope.bbox)?.bbox;
  const query = { sheet, filter, q, bbox, sort, groupBy, ...(await gridColumns(grid, context)) };
  const table: ElementOf<"dataTable"> = { kind: "dataTable", ...query };
  return tableOf(table, context, { expanded, mostLines });
}

/** One box, whose west is the greater across the antimeridian. */
function extentOf(bbox: string): Bbox {
  const boxes = parseBbox(bbox);
  const [west, south, , north] = boxes[0]!;
  return [west, Math.max(south, -90), boxes.at(-1)![2], Math.min(north, 90)];
}

/** @param context At the view's definition. */
export async function bindSingleView(
  view: Exclude<PrintedView, { kind: "dashboard" }>,
  printing: Printing,
  context: Context,
  bindAll: BindAll,
): Promise<DocumentElement[]> {
  const { scopes, height } = printing;
  const outer = { ...context, path: context.path.slice(0, -1) };
  switch (view.kind) {
    case "grid":
      return bindGrid(view.definition, printing, context);
    case "tree": {
      const levels = view.definition.levels?.map((level) => scoped(level, scopes));
      const tree = { ...scoped(view.definition, scopes), levels };
      return bindDataTree({ kind: "dataTree", ...tree }, context, bindAll);
    }
    case "chart": {
      const { title } = view.definition;
      const definition = { ...view.definition, title: title && withoutFields(title) };
      return chartOf({ kind: "chart", definition, height }, outer, scopes);
    }
    case "map": {
      const extent = scopes.find(({ bbox }) => bbox)?.bbox;
      const bbox = extent === undefined ? undefined : await placed(outer, () => extentOf(extent));
      return mapOf({ kind: "map", definition: view.definition, bbox, height }, outer, scopes);
    }
  }
}
