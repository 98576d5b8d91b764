import type { DashboardDefinition, Panel } from "#shared/api/views/dashboard.ts";
import { partsOf } from "../detail/workbook-parts.ts";
import { singleViews, type Subject } from "../views/parts.ts";

/** The sheet's grid beside a chart of the rows that link to it, and a map where it has places. */
export async function suggestDashboard(...subject: Subject): Promise<DashboardDefinition> {
  const [api, workbook, sheet] = subject;
  const links = await partsOf(api, workbook).links();
  const charted = links.find(({ to }) => to.sheet === sheet)?.from.sheet ?? sheet;
  const [chart, map] = await Promise.all([
    singleViews.chart.suggest(api, workbook, charted),
    singleViews.map.suggest(...subject),
  ]);

  const hasMap = map.layers.length > 0;
  const panels: Panel[] = [
    { id: "grid", kind: "grid", height: 11, definition: { sheet } },
    { id: "chart", kind: "chart", height: hasMap ? 5 : 11, definition: chart },
  ];
  return { panels: hasMap ? [...panels, { id: "map", kind: "map", definition: map }] : panels };
}
