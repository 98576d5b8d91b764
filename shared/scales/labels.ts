import type { Column } from "../api/sheets.ts";
import type { ColorLegend } from "./color.ts";
import { toHex, type Rgba } from "./rgba.ts";
import { isTimeType } from "../values/scalars.ts";
import { timeToDate, timeToDatetime } from "../values/time.ts";
import { cellFormatter } from "../values/format-cell.ts";

const NUMBER: Column = { id: "", name: "", type: "number" };

/** For a value that was worked out, such as a mean: three digits at least, and two decimals. */
function tidy(value: number, { format }: Column): number {
  const decimals = (format?.decimals ?? 2) + (format?.style === "percent" ? 2 : 0);
  const keepsThreeDigits = Math.abs(value) * 10 ** decimals >= 100;
  return Number(keepsThreeDigits ? value.toFixed(decimals) : value.toPrecision(3));
}

/** Writes the numbers of a scale as its column would. Times are milliseconds, shown in UTC. */
export function scalarFormatter(
  column: Column = NUMBER,
  locale?: string,
): (value: number) => string {
  const format = cellFormatter(column, { locale, timeZone: "UTC" });
  if (!isTimeType(column.type)) return (value) => format(tidy(value, column));
  const toCell = column.type === "date" ? timeToDate : timeToDatetime;
  return (time) => format(toCell(Math.round(time)));
}

export interface Swatch {
  label: string;
  /** None for what is left unfilled. */
  color?: string;
}

/** The entries of a legend of classes or categories. Other legends have none. */
export function swatchesOf(legend: ColorLegend, column?: Column, locale?: string): Swatch[] {
  if (legend.kind === "classes") {
    const format = scalarFormatter(column, locale);
    return legend.classes.map(({ from, to, color }) => ({
      label: from === to ? format(from) : `${format(from)} – ${format(to)}`,
      color: toHex(color),
    }));
  }
  if (legend.kind !== "categories") return [];
  const format = column ? cellFormatter(column, { locale }) : String;
  const inOrder = legend.categories.toSorted(({ value: a }, { value: b }) =>
    typeof a === "number" && typeof b === "number" ? a - b : 0,
  );
  return [
    ...inOrder.map(({ value, color }) => ({ label: format(value), color: toHex(color) })),
    ...(legend.other ? [{ label: "Other", color: toHex(legend.other) }] : []),
  ];
}

/** A CSS background from left to right, smooth or in equal steps. */
export function gradientOf(colors: readonly Rgba[], isStepped = false): string {
  const edge = (index: number) => `${(100 * index) / colors.length}%`;
  const stops = colors.map((color, index) =>
    isStepped || colors.length === 1
      ? `${toHex(color)} ${edge(index)} ${edge(index + 1)}`
      : toHex(color),
  );
  return `linear-gradient(to right, ${stops.join(", ")})`;
}
