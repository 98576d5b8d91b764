import type { Period } from "../api/charts.ts";
import type { Column } from "../api/sheets.ts";
import type { Cell } from "../values/cell.ts";
import { DAY_MS } from "../values/time.ts";
import { cellFormatter } from "../values/format-cell.ts";

// Periods are counted in UTC, so every time in a chart is shown in UTC.

const timeFormat = (locale: string | undefined, options: Intl.DateTimeFormatOptions) =>
  new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC" });

const YEAR = { year: "numeric" } as const;
const MONTH = { ...YEAR, month: "short" } as const;
const DAY = { ...MONTH, day: "numeric" } as const;
const CLOCK = { hour: "2-digit", minute: "2-digit" } as const;

export function keyFormatter(column: Column, locale?: string): (cell: Cell | undefined) => string {
  const format = cellFormatter(column, { locale, timeZone: "UTC" });
  return (cell) => (cell === null ? "(empty)" : format(cell));
}

/** A column's name as an axis has it. */
export const titleOf = ({ name, type, format }: Column): string =>
  type === "datetime" && !format?.zoneless ? `${name} (UTC)` : name;

/** Names the period that starts at a time. */
export function periodFormatter(period: Period, locale?: string): (start: number) => string {
  const options = {
    second: { ...DAY, ...CLOCK, second: "2-digit" as const },
    minute: { ...DAY, ...CLOCK },
    hour: { ...DAY, ...CLOCK },
    day: DAY,
    week: DAY,
    month: MONTH,
    quarter: YEAR,
    year: YEAR,
  };
  const format = timeFormat(locale, options[period]);
  return (start) => {
    const text = format.format(start);
    if (period === "quarter") return `Q${new Date(start).getUTCMonth() / 3 + 1} ${text}`;
    return period === "week" ? `Week of ${text}` : text;
  };
}

/** As short as tells the ticks apart. The first also says which year or day it is. */
export function timeTickLabels(
  ticks: readonly Date[],
  { type }: Column,
  locale?: string,
): string[] {
  const isMidnight = (tick: Date) => tick.getTime() % DAY_MS === 0;
  const days = ticks.filter(isMidnight);
  const startMonths = days.length === ticks.length && days.every((day) => day.getUTCDate() === 1);
  if (startMonths && ticks.length > 1) {
    const format = timeFormat(
      locale,
      ticks.every((tick) => tick.getUTCMonth() === 0) ? YEAR : MONTH,
    );
    return ticks.map((tick) => format.format(tick));
  }

  const hasSeconds = ticks.some((tick) => tick.getUTCSeconds() > 0);
  const clock = timeFormat(locale, { ...CLOCK, second: hasSeconds ? "2-digit" : undefined });
  const day = timeFormat(locale, { month: "short", day: "numeric" });
  const dayAndYear = timeFormat(locale, DAY);
  return ticks.map((tick, index) => {
    if (isMidnight(tick)) return (tick === days[0] ? dayAndYear : day).format(tick);
    if (type === "date") return "";
    return clock.format(tick) + (index === 0 && days.length === 0 ? `, ${day.format(tick)}` : "");
  });
}

/** Round numbers in the column's style, without padding, and short where they are large. */
export function numberTickLabels(
  ticks: readonly number[],
  column: Column,
  locale?: string,
): string[] {
  const { style, currency, grouping } = column.format ?? {};
  const largest = Math.max(...ticks.map(Math.abs));
  if (largest < 10_000 || style === "percent") {
    return ticks.map(
      cellFormatter({ ...column, format: { style, currency, grouping } }, { locale }),
    );
  }
  const symbol = style === "currency" ? currency : undefined;
  const short = new Intl.NumberFormat(locale, {
    notation: largest < 1e15 ? "compact" : "scientific",
    maximumSignificantDigits: 12,
    ...(symbol && { style: "currency", currency: "EUR", currencyDisplay: "narrowSymbol" }),
  });
  return ticks.map((tick) =>
    short
      .formatToParts(tick)
      .map((part) => (part.type === "currency" ? symbol : part.value))
      .join(""),
  );
}

/** At the size of an axis's labels, near enough in any typeface. East Asian letters are wide. */
export const textWidth = (text: string): number =>
  6.2 * (text.length + (text.match(/[\u2e80-\ud7ff]/g)?.length ?? 0));

export function cutToWidth(text: string, width: number, measure = textWidth): string {
  if (measure(text) <= width) return text;
  // No letter is narrower than two pixels.
  const letters = Array.from(text).slice(0, Math.max(Math.floor(width / 2), 1));
  while (letters.length > 1 && measure(`${letters.join("")}…`) > width) letters.pop();
  return `${letters.join("")}…`;
}
