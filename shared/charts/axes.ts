import type { ScaleOptions } from "@observablehq/plot";
import type { Column } from "../api/sheets.ts";
import { DAY_MS } from "../values/time.ts";
import { cutToWidth, numberTickLabels, textWidth, timeTickLabels } from "./formats.ts";
import type { Range } from "./picture.ts";
import { linearTicks, logTicks, roundedOut, stepFor } from "./ticks.ts";

export interface Room {
  /** In pixels, along the axis. */
  length: number;
  /** The most pixels that labels may take, across it. */
  depth: number;
  isUpright: boolean;
}

export interface Ruling {
  scale: Pick<ScaleOptions, "type" | "domain">;
  /** Their values, or about how many Plot should choose. */
  ticks: number[] | number;
  label: (tick: never, index: number, ticks: never[]) => string;
  /** Of the widest label. */
  labelWidth: number;
  isSlanted?: boolean;
  hasGrid?: boolean;
}

export interface Axis {
  title: string;
  /** Its labels say what it is, so a small chart may do without the title. */
  isPlain?: boolean;
  rule(room: Room): Ruling;
}

export function extentOf(values: Iterable<number>): Range {
  const extent: Range = [Infinity, -Infinity];
  for (const value of values) {
    if (value < extent[0]) extent[0] = value;
    if (value > extent[1]) extent[1] = value;
  }
  return extent;
}

const widest = (labels: readonly string[]) => Math.max(0, ...labels.map(textWidth));

function withLabels(ticks: number[], labels: string[]) {
  return { ticks, label: (_: never, index: number) => labels[index]!, labelWidth: widest(labels) };
}

interface NumberAxis {
  title: string;
  column: Column;
  extent: Range;
  isLog: boolean;
  /** Ends that stay as they are. The others move out to round numbers. */
  fixed?: [number?, number?];
  hasGrid?: boolean;
  locale?: string;
}

/** A range that has a length, even where the values have none. */
function opened([low, high]: Range, isLog: boolean): Range {
  if (low < high) return [low, high];
  if (isLog) return [low / 2, low * 2];
  return low === 0 ? [0, 1] : [low - Math.abs(low) / 10, low + Math.abs(low) / 10];
}

export function numberAxis(options: NumberAxis): Axis {
  const { title, column, extent, isLog, locale, hasGrid = true } = options;
  const [min, max] = (options.fixed ?? []).map((end) => (isLog && end! <= 0 ? undefined : end));
  const low = min ?? Math.min(extent[0], max ?? Infinity);
  const range = opened([low, max ?? Math.max(extent[1], low)], isLog);
  return {
    title,
    rule({ length, isUpright }) {
      const count = Math.min(length / (isUpright ? 44 : 84), 8);
      const step = stepFor(range, Math.max(count, 2), column.type === "integer");
      const round = isLog ? range : roundedOut(range, step);
      const domain: Range = low === max ? round : [min ?? round[0], max ?? round[1]];
      const ticks = isLog ? logTicks(domain, count) : linearTicks(domain, step);
      return {
        scale: { type: isLog ? "log" : "linear", domain },
        ...withLabels(ticks, numberTickLabels(ticks, column, locale)),
        hasGrid,
      };
    },
  };
}

export function timeAxis(
  title: string,
  column: Column,
  [start, end]: Range,
  locale?: string,
): Axis {
  const domain = start < end ? [start, end] : [start - DAY_MS, start + DAY_MS];
  return {
    title,
    isPlain: title === column.name,
    rule({ length, isUpright }) {
      let labels: string[] | undefined;
      return {
        scale: { type: "utc", domain },
        ticks: Math.max(Math.min(length / (isUpright ? 50 : 100), 10), 2),
        label: (_, index, ticks) => (labels ??= timeTickLabels(ticks, column, locale))[index]!,
        labelWidth: 76,
      };
    },
  };
}

const LINE_HEIGHT = 14;

/** Category `n` takes the stretch from `n` to `n + 1`. Where labels are crowded, some are left out. */
export function categoryAxis(title: string, names: readonly string[]): Axis {
  return {
    title,
    isPlain: true,
    rule({ length, depth, isUpright }) {
      const each = length / names.length;
      const isSlanted = !isUpright && widest(names) > each - 4 && each < 90;
      const stride = isUpright || isSlanted ? Math.ceil(LINE_HEIGHT / each) : 1;
      const shown = [...names.keys()].filter((index) => index % stride === 0);
      const width = isUpright || isSlanted ? depth : each - 4;
      return {
        scale: { type: "linear", domain: isUpright ? [names.length, 0] : [0, names.length] },
        ...withLabels(
          shown.map((index) => index + 0.5),
          shown.map((index) => cutToWidth(names[index]!, width)),
        ),
        isSlanted,
      };
    },
  };
}
