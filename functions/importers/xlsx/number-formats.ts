import { format as formatNumber, getFormatDateInfo, getFormatInfo, isValidFormat } from "numfmt";
import type { ColumnFormat } from "#shared/api/sheets.ts";
import { isWritable, serialToTime } from "#shared/parsing/calendar.ts";
import { DAY_MS, timeToDate, timeToDatetime } from "#shared/values/time.ts";
import { timeValue, type SourceValue } from "../typed-row.ts";

export type DateSystem = 1900 | 1904;

/** Says what a stored number means in a cell of one style. */
export type NumberStyle = (value: number) => SourceValue;

export const general: NumberStyle = (value) => value;

const MOST_DECIMALS = 20;
/** In the year 2064. */
const LAST_KEPT_DAY = 60_000;
const CURRENCY =
  /\[\$([^\]-]{1,8})[\]-]|"\s*([A-Z]{3}|kr\.?|zł|Kč|Ft|[A-Z]{0,2}\p{Sc})\s*"|(?<!\[)(\p{Sc})/u;
/** Postcodes and the like: `00000`, `000\-0000`. */
const PADDED_CODE = /^0(?:0|\\?[- ]|"-")*0$/;
const ELAPSED = /\[(h+|m+|s+)\]/i;

const literal = (text: string): SourceValue => ({ type: "literal", text });

/** A time of day or a duration. No column type holds one, so it is text that sorts. */
function clockText(days: number): SourceValue {
  const milliseconds = Math.round(Math.abs(days) * DAY_MS);
  if (!Number.isSafeInteger(milliseconds)) return days;
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, "0");
  const rest = timeToDatetime(milliseconds % DAY_MS).slice("1970-01-01T00".length, -1);
  return literal(`${days < 0 ? "-" : ""}${hours}${rest.replace(/\.000$/, "")}`);
}

function dateStyle(code: string, system: DateSystem): NumberStyle {
  if (ELAPSED.test(code)) return clockText;

  const hasDay = showsDay(code);
  const read: NumberStyle = (serial) => {
    if (serial >= 0 && serial < 1 && (!hasDay || system === 1900)) return clockText(serial);
    const time = serialToTime(serial, system);
    if (!isWritable(time)) return serial;
    // A time that the format hides is still kept. Spreadsheets know no zones.
    return timeValue(time % DAY_MS === 0 ? timeToDate(time) : timeToDatetime(time).slice(0, -1));
  };

  // Days repeat down a column, and writing one out is slow.
  const days = new Map<number, SourceValue>();
  return (serial) => {
    if (!Number.isInteger(serial) || serial < 0 || serial > LAST_KEPT_DAY) return read(serial);
    if (!days.has(serial)) days.set(serial, read(serial));
    return days.get(serial);
  };
}

function columnFormatOf(code: string): ColumnFormat | undefined {
  const { type, isPercent, grouped, maxDecimals } = getFormatInfo(code);
  if (["general", "text", "scientific", "fraction", "error"].includes(type)) return undefined;

  const currency = CURRENCY.exec(code)?.slice(1).find(Boolean);
  const hasFixedDecimals = !/\.0*[#?]/.test(code);
  return {
    ...(isPercent ? { style: "percent" } : currency && { style: "currency", currency }),
    ...(hasFixedDecimals && { decimals: Math.min(maxDecimals, MOST_DECIMALS) }),
    ...(Boolean(grouped) && { grouping: true }),
  };
}

/** Whether the format shows a day of the calendar, and not only a time or a duration. */
export function showsDay(code: string): boolean {
  if (!isValidFormat(code)) {
    // Some dialects are beyond the parser, and a date must not pass for its count of days.
    return /[dy]/i.test(code.replace(/"[^"]*"|\[[^[\]]*\]|[\\_*]./g, ""));
  }
  const { year, month, day } = getFormatDateInfo(code);
  return year || month || day;
}

/** The style that a format code such as `#,##0.00` or `d-mmm-yy` gives. */
export function numberStyle(code: string, system: DateSystem): NumberStyle {
  if (!isValidFormat(code)) return showsDay(code) ? dateStyle("yyyy-mm-dd", system) : general;
  if (getFormatInfo(code).isDate) return dateStyle(code, system);
  if (PADDED_CODE.test(code)) {
    return (value) => (Number.isInteger(value) ? literal(formatNumber(code, value)) : value);
  }
  const format = columnFormatOf(code);
  return format ? (value) => ({ type: "formatted", value, format }) : general;
}
