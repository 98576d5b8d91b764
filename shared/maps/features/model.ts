import type { Column } from "../../api/sheets.ts";
import type { ColorScaleDefinition } from "../../api/views/scales.ts";
import { colorScale } from "../../scales/color.ts";
import type { Domain } from "../../scales/domain.ts";
import { sizeScale } from "../../scales/size.ts";
import { isNumberType, isTimeType } from "../../values/scalars.ts";
import { requireColumn } from "../columns.ts";
import type { MapPalette } from "../palette.ts";
import { layerStyle, showsDensity, type Look } from "./layer-style.ts";
import type { FeatureLegend } from "./legend.ts";
import type { Mark } from "./marks.ts";
import { scaleNotices } from "./notices.ts";

export interface TileNeeds {
  columns?: string[];
  /** Of merged rows, the one with the greatest value here stands for the rest. */
  top?: string;
  centroids?: boolean;
}

export const tileQueryOf = ({ columns = [], top, centroids }: TileNeeds) => ({
  select: columns.join(","),
  top,
  shapes: centroids ? ("centroids" as const) : undefined,
});

/** What the scales of a layer need to know of its rows. */
interface Measurable {
  columns: Column[];
  rowCount: number;
  domain(column: string, scale?: ColorScaleDefinition): Promise<Domain>;
}

interface Setting {
  palette: MapPalette;
  locale?: string;
  /** Set where a custom marker draws the points: the columns that it reads. */
  markerColumns?: string[];
}

async function scalesOf({ sizeBy, colorBy }: Look, source: Measurable, palette: MapPalette) {
  const columnOf = (id?: string) =>
    id === undefined ? undefined : requireColumn(source.columns, id);
  const [sizeColumn, colorColumn] = [columnOf(sizeBy?.column), columnOf(colorBy?.column)];
  const unmeasured = { count: source.rowCount };
  const [sizeDomain, colorDomain] = await Promise.all([
    sizeColumn ? source.domain(sizeColumn.id) : unmeasured,
    colorColumn ? source.domain(colorColumn.id, colorBy?.scale) : unmeasured,
  ]);
  return {
    sizeColumn,
    colorColumn,
    sizes: sizeBy && sizeScale(sizeBy.scale, sizeDomain),
    colors: colorBy && colorScale(colorBy.scale, colorDomain, palette.scheme),
    notices: [
      ...(sizeColumn
        ? scaleNotices(sizeColumn, sizeBy?.scale?.type, sizeDomain, "at the smallest size")
        : []),
      ...(colorColumn
        ? scaleNotices(colorColumn, colorBy?.scale.type, colorDomain, "unfilled")
        : []),
    ],
  };
}

/** How a layer's points, lines and polygons look, what their tiles must hold, and their legend. */
export async function featureModel(
  look: Look,
  source: Measurable,
  { palette, locale, markerColumns }: Setting,
) {
  const { columns, rowCount } = source;
  const textColumn = look.text === undefined ? undefined : requireColumn(columns, look.text);
  const { sizes, colors, sizeColumn, colorColumn, notices } = await scalesOf(look, source, palette);
  const hasMarker = markerColumns !== undefined;
  const style = layerStyle(look, {
    palette,
    rowCount,
    sizes,
    colors,
    textColumn,
    hasMarker,
    locale,
  });

  const styling = [sizeColumn, colorColumn, textColumn].flatMap((column) => column?.id ?? []);
  const canRank = sizeColumn && (isNumberType(sizeColumn.type) || isTimeType(sizeColumn.type));
  const needs: TileNeeds = {
    columns: [...new Set([...styling, ...(markerColumns ?? [])])],
    top: canRank ? sizeColumn.id : undefined,
    centroids: look.centroids,
  };

  /** None where these marks need no explaining. */
  function legendFor(marks: readonly Mark[]): FeatureLegend | undefined {
    const largestCount = marks.reduce((most, { feature }) => Math.max(most, feature.count), 0);
    const omitsAny = marks.some(({ outcome }) => outcome.state === "omitted");
    const hasOwnSymbol = (look.name ?? look.fill ?? look.symbol) !== undefined;
    const swatch =
      hasOwnSymbol && !hasMarker && style.symbol !== "none" && !(colors ?? look.colorOf);
    const isNeeded = swatch || largestCount > 1 || omitsAny || (sizes ?? colors) !== undefined;
    if (!isNeeded) return undefined;
    return {
      symbol: swatch
        ? { name: style.symbol, fill: look.fill ?? palette.density[0]!, outline: look.outline }
        : undefined,
      sizes: sizes && { stops: sizes.stops, column: sizeColumn },
      colors: colors && { legend: colors.legend, column: colorColumn },
      largestCount,
      showsDensity: showsDensity(look) && !hasMarker,
      omitsAny,
    };
  }
  return { style, needs, notices, legendFor };
}
