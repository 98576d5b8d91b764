import { format } from "numfmt";
import type { Placeholder } from "./parse.ts";

export type Item = Readonly<Record<string, unknown>>;

const STORED_TIME = /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(\.\d+)?Z)?$/;
const DAY_MS = 86_400_000;
/** 1 January 1970, as spreadsheets count days. */
const UNIX_EPOCH = 25_569;

const serialOf = (time: number) => UNIX_EPOCH + time / DAY_MS;

/**
 * The text that takes a placeholder's place. `plain` writes a value that has no format, or that
 * its format does not suit. Times are formatted in UTC.
 */
export function placeholderText(
  { column, format: pattern }: Placeholder,
  item: Item,
  plain: (value: unknown, column: string) => string,
): string {
  // Own members only, or `item.constructor` would show a function's source.
  const value = Object.hasOwn(item, column) ? item[column] : undefined;
  if (value === undefined || value === null) return "";
  return (pattern === undefined ? undefined : formatted(value, pattern)) ?? plain(value, column);
}

/** A number or a stored time in a spreadsheet's format. Undefined for any other value. */
export function formatted(value: unknown, pattern: string, locale?: string): string | undefined {
  const isTime = typeof value === "string" && STORED_TIME.test(value);
  const number = isTime ? serialOf(Date.parse(value)) : value;
  if (typeof number !== "number" || !Number.isFinite(number)) return undefined;
  return format(pattern, number, { throws: false, leap1900: false, ...(locale && { locale }) });
}
