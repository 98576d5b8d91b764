import type { ChartDefinition } from "#shared/api/views/chart.ts";
import { queryString, sheetPath, workbookPath, type ApiClient } from "#client/client.ts";
import { isSame } from "../views/same.ts";
import type { OnShow } from "./on-show.svelte.ts";

type Query = Record<string, string | number | boolean | undefined>;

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
  const address = `${origin}/embed.html${query.definition ? "#" : "?"}${queryString(query).slice(1)}`;
  const size = 'width="100%" height="560" style="border: 0"';
  return `<iframe src="${attribute(address)}" title="${attribute(title)}" ${size}></iframe>`;
}

async function chartCall(api: ApiClient, workbook: string, definition: ChartDefinition) {
  const [{ chartTypeOf }, sheet] = await Promise.all([
    import("#shared/charts/types/index.ts"),
    api.sheet({ workbook, sheet: definition.sheet }),
  ]);
  return chartTypeOf(definition).call({ sheet, definition, filter: definition.filter ?? "" });
}

/** The path of the request that gives a view's data, or for a dashboard its definition. */
export async function apiCallFor(
  api: ApiClient,
  workbook: string,
  { content: { kind, definition }, saved }: OnShow,
): Promise<string> {
  const on = (sheet: string, route: string, query: Query) =>
    `${sheetPath({ workbook, sheet })}/${route}${queryString(query)}`;
  if (kind === "chart")
    return on(definition.sheet, ...(await chartCall(api, workbook, definition)));
  if (kind === "grid" || kind === "tree") {
    const { sheet, filter, sort } = definition;
    return on(sheet, "rows", { filter, q: kind === "grid" ? definition.q : undefined, sort });
  }
  const layer = kind === "map" ? definition.layers.findLast(({ hidden }) => !hidden) : undefined;
  if (layer) return on(layer.sheet, "rows", { filter: layer.filter });
  return workbookPath(workbook) + (saved ? `/views/${encodeURIComponent(saved.id)}` : "");
}
