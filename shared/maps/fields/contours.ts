import GeoJSONVT from "geojson-vt";
import type { Contours } from "../../api/maps.ts";
import type { Column } from "../../api/sheets.ts";
import type { ContourLayer } from "../../api/views/map-fields.ts";
import { classCount, colorScale } from "../../scales/color.ts";
import { domainOf } from "../../scales/domain.ts";
import type { ColorScheme } from "../../scales/palettes.ts";
import { toHex } from "../../scales/rgba.ts";
import { cellFormatter } from "../../values/format-cell.ts";
import { MAX_ZOOM } from "../choices.ts";
import { scaleNotices } from "../features/notices.ts";
import { CUT_EXTENT, TILE_SIZE, type TileAddress } from "../tile-grid.ts";
import { placeLabels, type Label, type Line } from "./contour-labels.ts";
import { CONTOUR_SCALE, DEFAULT_LINE_WIDTH } from "./mesh-layer.ts";

export interface ContourStyle {
  lineWidth: number;
  hasLabels: boolean;
  /** None for a level that is not drawn. */
  colorOf(level: number): string | undefined;
  textOf(level: number): string;
}

export interface LevelLines {
  level: number;
  color: string;
  lines: Line[];
}

export const LABEL_SIZE = 11;
const LINE = 2;

/** How a layer's contours look, with their legend and notices. */
export function contourModel(
  layer: ContourLayer,
  column: Column,
  contours: Contours,
  scheme: ColorScheme,
  locale?: string,
) {
  const { scale = CONTOUR_SCALE } = layer;
  const domain = domainOf(
    contours.levels,
    scale.type === "quantiles" ? classCount(scale) : undefined,
  );
  const colors = colorScale(scale, domain, scheme);
  function colorOf(level: number) {
    const color = colors.colorOf(level);
    return color && toHex(color);
  }

  const isBlank = !contours.features.some(({ properties }) => colorOf(properties.level));
  const why =
    contours.levels.length === 0
      ? "is the same everywhere"
      : "crosses no level that the scale colours";
  const isPlain = Array.isArray(scale.palette) && scale.palette.length === 1;
  const style: ContourStyle = {
    lineWidth: layer.lineWidth ?? DEFAULT_LINE_WIDTH,
    hasLabels: layer.labels ?? true,
    colorOf,
    // A level between two whole numbers must not be rounded to one.
    textOf: cellFormatter({ ...column, type: "number" }, { locale }),
  };
  const notices = [
    ...(isBlank ? [{ text: `No lines to show: ${column.name} ${why}.` }] : []),
    ...scaleNotices(column, scale.type, domain, "without a line"),
  ];
  return { style, notices, legend: isPlain || isBlank ? undefined : colors.legend };
}

/** Gives the lines in a tile that is `side` pixels wide, simplified for its zoom. */
export function contourCutter(contours: Contours, style: ContourStyle) {
  const options = {
    extent: CUT_EXTENT,
    maxZoom: MAX_ZOOM,
    indexMaxZoom: 0,
    tolerance: 4,
    buffer: 256,
  };
  const index = new GeoJSONVT(contours, options);
  return ({ z, x, y }: TileAddress, side = TILE_SIZE): LevelLines[] => {
    const byLevel = new Map<number, Line[]>();
    const scale = side / CUT_EXTENT;
    for (const feature of index.getTile(z, x, y)?.features ?? []) {
      if (feature.type !== LINE) continue;
      const level = Number(feature.tags?.level);
      const lines = byLevel.get(level) ?? [];
      byLevel.set(level, lines);
      for (const line of feature.geometry) {
        lines.push(line.map(([across, down]) => [across * scale, down * scale]));
      }
    }
    return [...byLevel].flatMap(([level, lines]) => {
      const color = style.colorOf(level);
      return color ? { level, color, lines } : [];
    });
  };
}

/** The labels of one tile's lines. */
export function contourLabels(
  levels: readonly LevelLines[],
  style: ContourStyle,
  widthOf: (text: string) => number,
  side: number,
): Label[] {
  const labels: Label[] = [];
  for (const { level, lines } of levels) {
    const text = style.textOf(level);
    const look = { level, text, width: widthOf(text) };
    for (const line of lines) placeLabels(line, look, labels, side);
  }
  return labels;
}
