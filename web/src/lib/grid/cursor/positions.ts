import { clamp } from "#shared/values/clamp.ts";

export type Area = "head" | "new" | "pins" | "body" | "summary";

/** A row of the grid. In the body, `index` counts from the first line of the first page. */
export interface RowPlace {
  area: Area;
  index: number;
}

export interface Position extends RowPlace {
  /** The column's id. */
  column: string;
}

/** The rows that an area has, from `from` up to `to`. The grid is a stack of these. */
export interface Band {
  area: Area;
  from: number;
  to: number;
}

export const isSameRow = (a: RowPlace, b: RowPlace): boolean =>
  a.area === b.area && a.index === b.index;

export const isSamePosition = (a: Position, b: Position): boolean =>
  isSameRow(a, b) && a.column === b.column;

/** How many rows are above a place. */
export function ordinalOf(bands: readonly Band[], { area, index }: RowPlace): number {
  let above = 0;
  for (const band of bands) {
    if (band.area === area) return above + index - band.from;
    above += band.to - band.from;
  }
  return 0;
}

/** The row with so many above it, or the nearest that there is. */
export function placeAt(bands: readonly Band[], ordinal: number): RowPlace {
  let rest = Math.max(ordinal, 0);
  for (const { area, from, to } of bands) {
    if (rest < to - from) return { area, index: from + rest };
    rest -= to - from;
  }
  const { area, to } = bands.at(-1)!;
  return { area, index: to - 1 };
}

/** The place itself if it exists, or else the nearest in its area, the body or the headings. */
export function nearestPlace(bands: readonly Band[], { area, index }: RowPlace): RowPlace {
  const inArea = (wanted: Area) => bands.find((band) => band.area === wanted);
  const band = inArea(area) ?? inArea("body") ?? bands[0]!;
  return { area: band.area, index: clamp(index, band.from, band.to - 1) };
}

/** The part of each band between two places, both included. */
export function bandsBetween(bands: readonly Band[], a: RowPlace, b: RowPlace): Band[] {
  const ordinals = [ordinalOf(bands, a), ordinalOf(bands, b)];
  const [first, last] = [Math.min(...ordinals), Math.max(...ordinals)];
  let above = 0;
  return bands.flatMap(({ area, from, to }) => {
    const start = from + Math.max(first - above, 0);
    const end = Math.min(from + last - above + 1, to);
    above += to - from;
    return start < end ? [{ area, from: start, to: end }] : [];
  });
}
