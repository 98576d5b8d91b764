import { colorScale } from "#shared/scales/color.ts";
import { sizeScale } from "#shared/scales/size.ts";
import { isNumberType, isTimeType } from "#shared/values/scalars.ts";
import { legendOf, type Drawing, type LayerNotice, type Stage } from "../layer.ts";
import { requireColumn } from "../sheet-rows.ts";
import { FeatureCanvas } from "./feature-canvas.ts";
import FeatureLegend from "./FeatureLegend.svelte";
import { layerStyle, showsDensity, type Look } from "./layer-style.ts";
import { markerNamed } from "./markers.svelte.ts";
import { extentNotices, scaleNotices } from "./notices.ts";
import type { Scene } from "./scene.ts";
import type { FeatureSource } from "./source.ts";

/** A marker that does not name its columns gets no more than these. */
const MOST_MARKER_COLUMNS = 20;

async function scalesOf(
  { sizeBy, colorBy }: Look,
  source: FeatureSource,
  { palette, signal }: Stage,
) {
  const columnOf = (id?: string) =>
    id === undefined ? undefined : requireColumn(source.columns, id);
  const [sizeColumn, colorColumn] = [columnOf(sizeBy?.column), columnOf(colorBy?.column)];
  const unmeasured = { count: source.rowCount };
  const [sizeDomain, colorDomain] = await Promise.all([
    sizeColumn ? source.domain(sizeColumn.id, undefined, signal) : unmeasured,
    colorColumn ? source.domain(colorColumn.id, colorBy?.scale, signal) : unmeasured,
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

/** Draws points, lines and polygons, with their legend and notices. */
export async function drawFeatures(
  look: Look,
  source: FeatureSource,
  stage: Stage,
): Promise<Drawing> {
  const { palette, signal, report } = stage;
  const textColumn = look.text === undefined ? undefined : requireColumn(source.columns, look.text);
  const { sizes, colors, sizeColumn, colorColumn, notices } = await scalesOf(look, source, stage);
  const marker = markerNamed(look.marker)?.marker;
  const style = layerStyle(look, {
    palette,
    rowCount: source.rowCount,
    sizes,
    colors,
    textColumn,
    marker,
  });

  const plain = source.columns.filter(({ type }) => type !== "geometry").map(({ id }) => id);
  const markerColumns = marker ? (marker.columns ?? plain.slice(0, MOST_MARKER_COLUMNS)) : [];
  const styling = [sizeColumn, colorColumn, textColumn].flatMap((column) => column?.id ?? []);
  const canRank = sizeColumn && (isNumberType(sizeColumn.type) || isTimeType(sizeColumn.type));
  const load = source.tiles({
    columns: [...new Set([...styling, ...markerColumns])],
    top: canRank ? sizeColumn.id : undefined,
    centroids: look.centroids,
  });

  let placeNotices: LayerNotice[] = [];
  let painted: Scene | undefined;

  function describe() {
    const { largestCount = 0, omitsAny = false } = painted ?? {};
    const hasOwnSymbol = (look.name ?? look.fill ?? look.symbol) !== undefined;
    const swatch = hasOwnSymbol && !marker && style.symbol !== "none" && !(colors ?? look.colorOf);
    const props = {
      symbol: swatch
        ? { name: style.symbol, fill: look.fill ?? palette.density[0]!, outline: look.outline }
        : undefined,
      sizes: sizes && { stops: sizes.stops, column: sizeColumn },
      colors: colors && { legend: colors.legend, column: colorColumn },
      largestCount,
      showsDensity: showsDensity(look) && !marker,
      omitsAny,
    };
    const isNeeded = swatch || largestCount > 1 || omitsAny || (sizes ?? colors) !== undefined;
    report({
      legend: isNeeded ? legendOf(FeatureLegend, props) : undefined,
      notices: [...placeNotices, ...notices],
    });
  }

  const canvas = new FeatureCanvas(stage, load, style, (scene) => {
    painted = scene;
    describe();
  });
  source.extent(signal).then(
    (extent) => {
      placeNotices = extentNotices(extent);
      describe();
    },
    // Whatever keeps the extent away also fails the tiles, which say so.
    () => undefined,
  );
  return canvas;
}
