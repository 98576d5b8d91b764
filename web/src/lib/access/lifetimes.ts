import { formatDay } from "../values/format-time.ts";

const DAY_MS = 24 * 60 * 60_000;

/** A minute early, so that a clock that runs fast does not ask for more than the API allows. */
export const inDays = (days: number): string =>
  new Date(Date.now() + days * DAY_MS - 60_000).toISOString();

export function describeExpiry(expires: string | null): string {
  if (expires === null) return "Never expires";
  return `${Date.parse(expires) > Date.now() ? "Expires" : "Expired"} ${formatDay(expires)}`;
}
