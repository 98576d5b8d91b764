import type { Geometry } from "geojson";
import type { Column } from "../api/sheets.ts";
import type { Cell, ColumnType } from "./cell.ts";
import { numberFormatter } from "./format-number.ts";

export type CellFormatter = (cell: Cell | undefined) => string;

/** The reader's own, where these are left out. */
export interface Region {
  locale?: string;
  timeZone?: string;
}

const DAY: Intl.DateTimeFormatOptions = { year: "numeric", month: "short", day: "2-digit" };

/** How a message names what a column holds. */
export const typeNames: Record<ColumnType, string> = {
  text: "text",
  integer: "a whole number",
  number: "a number",
  boolean: "yes or no",
  date: "a date",
  datetime: "a date and time",
  geometry: "a shape",
};

export const isNumeric = ({ type }: Column): boolean => type === "integer" || type === "number";

export const isPercent = ({ format }: Column): boolean => format?.style === "percent";

/** Turns a column's cells into text. A cell that does not fit the column stays as typed. */
export function cellFormatter(column: Column, region: Region = {}): CellFormatter {
  const formatNumber = isNumeric(column) ? numberFormatter(column, region.locale) : String;
  const formatString = stringFormatter(column, region);

  return (cell) => {
    if (cell === null || cell === undefined) return "";
    if (typeof cell === "number") return formatNumber(cell);
    if (typeof cell === "boolean") return cell ? "Yes" : "No";
    if (typeof cell === "string") return formatString(cell);
    return describeGeometry(cell);
  };
}

function stringFormatter(column: Column, region: Region): (text: string) => string {
  if (column.type === "date") {
    const days = new Intl.DateTimeFormat(region.locale, { ...DAY, timeZone: "UTC" });
    return (text) => (isStoredTime(`${text}T00:00:00.000Z`) ? days.format(new Date(text)) : text);
  }
  if (column.type === "datetime") {
    const options: Intl.DateTimeFormatOptions = {
      ...DAY,
      hour: "2-digit",
      minute: "2-digit",
      second: "2-digit",
      ...(column.format?.zoneless
        ? { timeZone: "UTC" }
        : { timeZone: region.timeZone, timeZoneName: "short" }),
    };
    const seconds = new Intl.DateTimeFormat(region.locale, options);
    const fractions = new Intl.DateTimeFormat(region.locale, {
      ...options,
      fractionalSecondDigits: 3,
    });
    return (text) => {
      if (!isStoredTime(text)) return text;
      const time = new Date(text);
      return (time.getUTCMilliseconds() === 0 ? seconds : fractions).format(time);
    };
  }
  return (text) => text;
}

/** `Date` makes something of "2023-02-30" and of "room 5", so only a round trip is trusted. */
const isStoredTime = (text: string) => new Date(text).toJSON() === text;

function describeGeometry(geometry: Geometry): string {
  if (geometry.type !== "Point") return geometry.type;
  return `Point (${geometry.coordinates.join(" ")})`;
}
