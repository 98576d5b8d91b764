import type { NameFigure, PanelKindName } from "../api/views/dashboard.ts";
import { cellFormatter } from "../values/format-cell.ts";

/** In twelfths and rows, where a panel gives no size. */
export const panelSizes: Record<PanelKindName, { width: number; height: number }> = {
  grid: { width: 6, height: 8 },
  chart: { width: 6, height: 6 },
  map: { width: 6, height: 6 },
  tree: { width: 6, height: 6 },
  card: { width: 6, height: 4 },
  figure: { width: 3, height: 2 },
  filter: { width: 3, height: 2 },
  text: { width: 6, height: 2 },
};

/** A computed number that stands alone, rounded as its format says or else to a few digits. */
export function formatFigure(value: number, format?: NameFigure["format"], locale?: string) {
  const places = (format?.decimals ?? 2) + (format?.style === "percent" ? 2 : 0);
  const isTiny = format?.decimals === undefined && Math.abs(value) < 1;
  const rounded = Number(isTiny ? value.toPrecision(4) : value.toFixed(places));
  return cellFormatter({ id: "", name: "", type: "number", format }, { locale })(rounded);
}
