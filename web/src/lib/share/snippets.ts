import type { ChartDefinition } from "#shared/api/views/chart.ts";
import { sheetPath, workbookPath } from "../api/client.ts";
import { isSame } from "../views/same.ts";
import type { OnShow } from "./on-show.svelte.ts";

type Query = Record<string, string | number | undefined>;

function queryOf(query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
}

const attribute = (text: string) => text.replaceAll("&", "&amp;").replaceAll('"', "&quot;");

/** A view that is as it was saved is named by its id, so that the page follows later changes. */
function embedQuery(workbook: string, { content, saved }: OnShow): Query | undefined {
  const { kind, definition } = content;
  if (saved && isSame(definition, saved.definition)) return { workbook, view: saved.id };
  const whole = JSON.stringify(definition);
  if (["grid", "map", "chart"].includes(kind)) return { workbook, kind, definition: whole };
  return saved && { workbook, view: saved.id, definition: whole };
}

/** Nothing for a tree or a dashboard that is not saved yet. */
export function iframeFor(origin: string, workbook: string, title: string, shown: OnShow) {
  const query = embedQuery(workbook, shown);
  if (!query) return undefined;
  // After the `#`, a definition can be of any length.
  const address = `${origin}/embed.html${query.definition ? "#" : "?"}${queryOf(query)}`;
  const size = 'width="100%" height="560" style="border: 0"';
  return `<iframe src="${attribute(address)}" title="${attribute(title)}" ${size}></iframe>`;
}

function chartCall(chart: ChartDefinition): [route: string, Query] {
  const { type, filter, x, period, splitBy, limit, order, series = [] } = chart;
  if (type === "scatter" || type === "bubble") {
    const y = series.flatMap(({ column }) => column ?? []).join(",");
    return ["points", { filter, x, y, size: chart.radius }];
  }
  if (type === "histogram") {
    return ["series", { filter, x, by: "bin", limit: chart.bins, split: splitBy }];
  }
  const measure = series
    .map(({ column, measure = "sum" }) => (column ? `${measure}(${column})` : "count"))
    .join(",");
  return ["series", { filter, x, by: period, limit, order, measure, split: splitBy }];
}

/** The path of the request that gives a view's data, or for a dashboard its definition. */
export function apiCallFor(workbook: string, { content, saved }: OnShow): string {
  function on(sheet: string, route: string, query: Query) {
    const text = queryOf(query);
    return `${sheetPath({ workbook, sheet })}/${route}${text && "?"}${text}`;
  }
  if (content.kind === "chart")
    return on(content.definition.sheet, ...chartCall(content.definition));
  if (content.kind === "grid" || content.kind === "tree") {
    const { sheet, filter, sort } = content.definition;
    const q = content.kind === "grid" ? content.definition.q : undefined;
    return on(sheet, "rows", { filter, q, sort });
  }
  const layer = content.kind === "map" ? content.definition.layers.at(-1) : undefined;
  if (layer) return on(layer.sheet, "rows", { filter: layer.filter });
  return workbookPath(workbook) + (saved ? `/views/${encodeURIComponent(saved.id)}` : "");
}
