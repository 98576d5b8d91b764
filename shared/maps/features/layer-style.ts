import type { Column } from "../../api/sheets.ts";
import type { FeatureLayer } from "../../api/views/map.ts";
import type { ColorScale } from "../../scales/color.ts";
import { toHex } from "../../scales/rgba.ts";
import type { SizeScale } from "../../scales/size.ts";
import type { Item } from "../../templates/values.ts";
import { clamp } from "../../values/clamp.ts";
import { cellFormatter } from "../../values/format-cell.ts";
import { asCell } from "../columns.ts";
import { DENSITY_STEPS, type MapPalette } from "../palette.ts";
import type { Feature } from "./feature-tile.ts";
import type { FeatureStyle } from "./style.ts";

/** The members of a layer that decide how it looks. */
export type Look = Omit<FeatureLayer, "kind" | "sheet" | "filter" | "follow"> & {
  /** A page's own colour scale. With no colour, the feature is left unfilled. */
  colorOf?: (item: Item) => string | undefined;
};

export interface Ingredients {
  palette: MapPalette;
  rowCount: number;
  sizes?: SizeScale;
  colors?: ColorScale;
  textColumn?: Column;
  hasMarker: boolean;
  locale?: string;
}

const SMALLEST_DOT = 4.4;
const LARGEST_DOT = 10;
/** Covers the 4-pixel cell in which the API merges rows, so that a dense area shows no lattice. */
const MERGED_DOT = 6;
/** At a dot's size, a star could not be told from a hexagon. */
const SYMBOL_SIZE = 14;
/** A size of zero would hide a row. */
const LEAST_VISIBLE = 2;
const LONGEST_TEXT = 40;
const LINE_WIDTH = 2;

/** Dots shrink as a sheet grows, and grow again as the zoom draws them apart. */
function dotSize(rowCount: number, zoom: number): number {
  const size = 13 - 2 * Math.log10(rowCount + 1) + zoom * 0.4;
  return clamp(size, SMALLEST_DOT, LARGEST_DOT);
}

const shorten = (text: string) =>
  text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1).toWellFormed()}…` : text;

/** With no colour of its own, a layer uses colour to show how many rows a point stands for. */
export const showsDensity = ({ fill, colorBy, colorOf }: Look): boolean =>
  !(fill ?? colorBy ?? colorOf);

export function layerStyle(look: Look, ingredients: Ingredients): FeatureStyle {
  const { palette, rowCount, sizes, colors, textColumn, hasMarker, locale } = ingredients;
  const { symbol = "circle", collisions = "none", sizeBy, colorBy } = look;
  const formatText = textColumn && cellFormatter(textColumn, { locale });
  const fixedSize =
    look.size ?? (symbol === "circle" || symbol === "none" ? undefined : SYMBOL_SIZE);

  const scaledSize = ({ cells }: Feature) => sizeBy && sizes?.sizeOf(cells[sizeBy.column]);

  function fillOf({ id, cells }: Feature, count = 1): string | undefined {
    if (look.colorOf) return look.colorOf(cells);
    if (!colors) {
      return look.fill ?? palette.density[DENSITY_STEPS.findLastIndex((fewest) => count >= fewest)];
    }
    const color = colors.colorOf(colorBy?.column && cells[colorBy.column], id - 1);
    return color && toHex(color);
  }

  return {
    symbol,
    collisions,
    largest: Math.max(
      fixedSize ?? LARGEST_DOT,
      ...(sizes?.stops.map(({ size }) => size) ?? []),
      hasMarker || textColumn ? 160 : 0,
    ),

    point(feature, zoom, stretch) {
      const own = feature.isTiny
        ? SMALLEST_DOT
        : (scaledSize(feature) ?? fixedSize ?? dotSize(rowCount, zoom));
      const size = Math.max(own, feature.count > 1 ? MERGED_DOT * stretch : LEAST_VISIBLE);
      const fill = fillOf(feature, feature.count);
      // Around the smallest points, outlines would hide the colours.
      const outlineWidth = look.outlineWidth ?? (look.outline ? 1 : own > SMALLEST_DOT ? 0.75 : 0);
      return {
        size,
        fill,
        outline: look.outline ?? (fill ? palette.pointOutline : palette.label),
        outlineWidth: fill ? outlineWidth : Math.max(outlineWidth, 1),
        text: formatText && shorten(formatText(asCell(feature.cells[textColumn.id]))),
      };
    },

    shape(feature) {
      const color = fillOf(feature);
      if (!feature.isArea) {
        const strokeWidth = Math.max(scaledSize(feature) ?? look.lineWidth ?? LINE_WIDTH, 0.5);
        return { stroke: color ?? palette.border, strokeWidth };
      }
      const stroke = look.outline ?? (color ? palette.pointOutline : palette.label);
      return { fill: color, stroke, strokeWidth: look.outlineWidth ?? 0.75 };
    },
  };
}
