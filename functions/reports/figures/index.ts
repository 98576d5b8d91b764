// Plot, its DOM and the atlas are loaded only for a report that needs them.
import type { ChartFigure, MapFigure } from "#shared/api/reports/figures.ts";
import type { Figure, FigureContext } from "./figure.ts";

export type { Figure, FigureContext };

export async function bindChart(element: ChartFigure, context: FigureContext): Promise<Figure> {
  const { chartFigure } = await import("./chart.ts");
  return chartFigure(element, context);
}

export async function bindMap(element: MapFigure, context: FigureContext): Promise<Figure> {
  const { mapFigure } = await import("./map/map.ts");
  return mapFigure(element, context);
}
