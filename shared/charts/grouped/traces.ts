import type { Series } from "../../api/charts.ts";
import type { Column } from "../../api/sheets.ts";
import { OTHER_COLOR } from "../../scales/palettes.ts";
import { toHex } from "../../scales/rgba.ts";
import type { Cell } from "../../values/cell.ts";
import { scalarFormatter } from "../../scales/labels.ts";
import { keyFormatter } from "../formats.ts";
import type { Range } from "../picture.ts";
import type { ChartRequest } from "../request.ts";
import { seriesColors } from "../series-colors.ts";
import type { Measure } from "./measures.ts";
import type { Slot } from "./slots.ts";

/** One series, as it is shown. */
export interface Trace {
  name: string;
  color: string;
  isCount: boolean;
  /** A slot without rows stands for zero, as with counts and the sum of a period. */
  restsAtZero: boolean;
  /** Its value of the split column. The series of all the others has none. */
  key?: Cell;
  /** By slot. Null where it has no rows, or no values. */
  values: (number | null)[];
  format: (value: number) => string;
}

export function tracesOf(
  { series, by }: Series,
  slots: Slot[],
  measures: Measure[],
  split: Column | undefined,
  { scheme, turns, locale }: ChartRequest,
): Trace[] {
  const formatKey = split && keyFormatter(split, locale);
  const names = series.map(({ measure, split: key, others }) => {
    const part = others ? `${others.toLocaleString()} others` : formatKey?.(key);
    if (part === undefined) return measures[measure]!.name;
    return measures.length > 1 ? `${measures[measure]!.name}: ${part}` : part;
  });
  const palette = seriesColors(scheme);
  const places = split ? turns.of(names, palette.length) : [...names.keys()];

  return series.map(({ measure: place, split: key, others, values }, index) => {
    const { color, column, isCount, isAdditive } = measures[place]!;
    const own = split ? undefined : color;
    return {
      name: names[index]!,
      color: others ? toHex(OTHER_COLOR) : (own ?? palette[places[index]!]!),
      isCount,
      restsAtZero: isCount || (isAdditive && by !== "value" && by !== "bin"),
      key,
      values: slots.map((slot) => values[slot.index]!),
      format: scalarFormatter(column, locale),
    };
  });
}

interface Stacking {
  isStacked: boolean;
  isLog: boolean;
  /** A line may go down to zero where there are no rows, but a bar is simply not there. */
  fillsGaps: boolean;
}

/** By trace and slot, where a value starts and ends. Negative values stack downwards. */
export function spansOf(traces: Trace[], { isStacked, isLog, fillsGaps }: Stacking) {
  const above = new Float64Array(traces[0]?.values.length ?? 0);
  const below = above.slice();
  return traces.map(({ values, restsAtZero }) =>
    values.map((given, slot): Range | undefined => {
      const value = given ?? (fillsGaps && (restsAtZero || isStacked) ? 0 : undefined);
      if (value === undefined) return undefined;
      const pile = value < 0 ? below : above;
      const start = isStacked ? pile[slot]! : 0;
      if (isLog && start + value <= 0) return undefined;
      pile[slot] = start + value;
      return [start, start + value];
    }),
  );
}
