import { CENTURY_PIVOT, readCompactDate, readDate, type DateOrder } from "#shared/parsing/dates.ts";
import { timeToDate } from "#shared/values/time.ts";
import { plural, quote } from "#shared/wording.ts";
import type { DateTally } from "./date-tally.ts";
import type { ColumnProfile } from "./profile.ts";
import {
  CHOSEN,
  HINTED,
  type Conventions,
  type CountedTimeReading,
  type DateReading,
  type Proposal,
} from "./reading.ts";

const ORDER_CURE = "If that is wrong, choose another date order.";
const ISO_CURE = "If that is wrong, save the dates as year-month-day, such as 2024-03-01.";

function chooseOrder(
  dates: DateTally,
  conventions: Conventions,
): { order: DateOrder } & Pick<Proposal, "decisions" | "warnings"> {
  if (!dates.firstOpen) return { order: "year-first" };

  const chosen = conventions.chosen.dateOrder;
  if (chosen) {
    return { order: chosen, decisions: [{ topic: "date order", value: chosen, reason: CHOSEN }] };
  }

  const best = dates.bestOrders();
  const hinted = conventions.hinted.dateOrder;
  const { text, mark } = dates.firstOpen;
  const isAmerican = mark === "/" && !conventions.continental && conventions.mark !== ",";
  const preferred = [conventions.order, hinted, isAmerican ? "month-first" : "day-first"] as const;
  const order = preferred.find((candidate) => candidate && best.includes(candidate)) ?? best[0]!;
  const because = (reason: string) => [{ topic: "date order", value: order, reason }];

  if (best.length === 1) {
    const decisions = because("It reads more of the dates than any other order.");
    const against = dates.open - dates.openFits[order];
    if (against === 0) return { order, decisions };
    const detail =
      `Another order is needed for ${plural(against, "date")}, so some of those that were ` +
      `read ${order} may be meant otherwise. ${ISO_CURE}`;
    return { order, decisions, warnings: [{ code: "mixed-date-order", detail }] };
  }

  if (order === hinted) return { order, decisions: because(HINTED) };

  const time = readDate(text)?.times[order] ?? NaN;
  const example = Number.isNaN(time) ? "" : `: ${quote(text)} is ${timeToDate(time)}`;
  const detail = `The dates fit ${best.join(" and ")} alike, and were read ${order}${example}.`;
  const basis =
    order === conventions.order ? "Another column has it." : "It is usual in such files.";
  return {
    order,
    decisions: because(`The dates fit several orders. ${basis}`),
    warnings: [{ code: "ambiguous-date-order", detail: `${detail} ${ORDER_CURE}` }],
  };
}

export function proposeDates(
  { dates, filled }: ColumnProfile,
  conventions: Conventions,
): Proposal<DateReading> {
  const { order, decisions = [], warnings = [] } = chooseOrder(dates, conventions);
  // Databases write a date with a time of midnight.
  const type = dates.zoned > 0 || dates.hasTimeOfDay ? "datetime" : "date";
  const zoneless = type === "datetime" && dates.zoned === 0;

  if (zoneless) {
    const reason = "The times name no zone, so they are shown as written.";
    decisions.push({ topic: "time zone", value: "none", reason });
  } else if (dates.zoned > 0 && dates.zoneless > 0) {
    const detail = `Unlike the others, ${plural(dates.zoneless, "time")} had no zone. UTC was assumed.`;
    warnings.push({ code: "mixed-time-zones", detail });
  }
  if (dates.shortYear) {
    const range = `${1900 + CENTURY_PIVOT} to ${1999 + CENTURY_PIVOT}`;
    const detail = `Two-digit years, as in ${quote(dates.shortYear)}, were read as ${range}.`;
    warnings.push({ code: "two-digit-years", detail: `${detail} ${ISO_CURE}` });
  }
  if (dates.truncated) {
    const detail = `Times are kept to the millisecond, so ${quote(dates.truncated)} lost digits.`;
    warnings.push({ code: "time-truncated", detail });
  }
  return {
    type,
    format: zoneless ? { zoneless } : {},
    reading: { kind: type, order, allIso: dates.isoDays === filled },
    styles: dates.firstOpen ? { dateOrder: order } : {},
    fits: dates.certain + dates.openFits[order],
    description: type === "date" ? "dates" : "dates with times",
    decisions,
    warnings,
  };
}

/** From 1979 to 2100. Smaller numbers are as likely to be durations. */
const EPOCH_SECONDS = { least: 3e8, most: 4.1e9 };
/** From 1954 to 2064, in a spreadsheet's days since 1900. */
const SERIAL_DAYS = { least: 20_000, most: 60_000 };

/** The numbers of a column that is known to hold times, told apart by their size. */
export function readingOfNumericDates(
  { numbers: { plain } }: ColumnProfile,
  type: "date" | "datetime",
): CountedTimeReading {
  const size = Math.max(-plain.least, plain.most);
  const reading = (unit: CountedTimeReading["unit"]) =>
    ({ kind: "counted-time", type, unit }) as const;
  if (size < 1e6) return reading("spreadsheet-days");
  if (!Number.isNaN(readCompactDate(plain.most))) return reading("compact-dates");
  return reading(size < 1e11 ? "seconds" : "milliseconds");
}

/** Takes the numbers of a column whose header names a time for dates, where they can be little else. */
export function proposeNumericDates(profile: ColumnProfile, asNumbers: Proposal): Proposal {
  const { plain, point } = profile.numbers;
  if (!profile.namesTime || plain.count < point.count) return asNumbers;
  const fits = plain.count;
  const within = (range: { least: number; most: number }, scale = 1) =>
    plain.least >= range.least * scale && plain.most <= range.most * scale;

  if (profile.compactDates === fits) {
    // With an hour after the day, they would otherwise pass for seconds.
    if (plain.most >= 1e8) return asNumbers;
    const description = "dates such as 20240301, under a header that names a time";
    const reading = { kind: "counted-time", type: "date", unit: "compact-dates" } as const;
    return { type: "date", reading, fits, description };
  }

  const isSeconds = within(EPOCH_SECONDS) && point.mostDecimals <= 3;
  if (isSeconds || (within(EPOCH_SECONDS, 1000) && point.mostDecimals === 0)) {
    const unit = isSeconds ? "seconds" : "milliseconds";
    const description = `${unit} since 1970, under a header that names a time`;
    const reading = { kind: "counted-time", type: "datetime", unit } as const;
    return { type: "datetime", reading, fits, description };
  }

  if (!within(SERIAL_DAYS)) return asNumbers;
  const detail =
    "The numbers may be a spreadsheet's day counts, and were kept as numbers. " +
    "If they are dates, choose the type date for the column.";
  return {
    ...asNumbers,
    warnings: [...(asNumbers.warnings ?? []), { code: "serial-dates", detail }],
  };
}
