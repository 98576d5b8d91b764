import {
  ISO_DATE_LENGTH,
  dateOrders,
  endsWithZ,
  isIsoDatetime,
  readDate,
  startsWithIsoDate,
  type DateOrder,
} from "#shared/parsing/dates.ts";
import { excerpt } from "../report.ts";
import { memoize } from "./memoize.ts";

const readRepeatedDate = memoize(readDate);

/** A column's dates under each order, since only the whole column tells which it has. */
export class DateTally {
  /** Dates that every order reads alike. */
  certain = 0;
  /** Those of them that are written as cells are, such as 2024-03-01. */
  isoDays = 0;
  /** Dates such as 01/02/2024, and how many of them each order can read. */
  open = 0;
  readonly openFits: Record<DateOrder, number> = {
    "day-first": 0,
    "month-first": 0,
    "year-first": 0,
  };
  /** The first whose order is open, or a later one that shows the difference better. */
  firstOpen: { text: string; mark: string; isTelling: boolean } | undefined;

  zoned = 0;
  zoneless = 0;
  /** Some time without a zone is not midnight. */
  hasTimeOfDay = false;
  /** The first cell with a year of two digits. */
  shortYear: string | undefined;
  /** The first cell with digits below the millisecond. */
  truncated: string | undefined;

  /** The quick way. Gives false where the cell needs `add`. */
  addIso(text: string, start: number, end: number): boolean {
    if (end - start === ISO_DATE_LENGTH) {
      if (!startsWithIsoDate(text, start)) return false;
      this.isoDays++;
    } else if (!isIsoDatetime(text, start, end)) {
      return false;
    } else if (endsWithZ(text, end)) {
      this.zoned++;
    } else {
      this.zoneless++;
      this.hasTimeOfDay ||= /[1-9]/.test(text.slice(start + ISO_DATE_LENGTH, end));
    }
    this.certain++;
    return true;
  }

  /** Whether the cell is a date in any order. */
  add(text: string): boolean {
    const date = readRepeatedDate(text);
    if (!date) return false;

    if (date.mark) {
      this.open++;
      const isTelling = date.times["day-first"] !== date.times["month-first"];
      if (!this.firstOpen || (isTelling && !this.firstOpen.isTelling)) {
        this.firstOpen = { text: excerpt(text), mark: date.mark, isTelling };
      }
      for (const order of dateOrders) if (!Number.isNaN(date.times[order])) this.openFits[order]++;
    } else {
      this.certain++;
    }
    if (date.shortYear) this.shortYear ??= excerpt(text);

    const { clock } = date;
    if (!clock) return true;
    if (clock.offset === undefined) this.zoneless++;
    else this.zoned++;
    this.hasTimeOfDay ||= clock.time > 0;
    if (clock.truncated) this.truncated ??= excerpt(text);
    return true;
  }

  /** The orders that read the most dates. */
  bestOrders(): DateOrder[] {
    const most = Math.max(...Object.values(this.openFits));
    return dateOrders.filter((order) => this.openFits[order] === most);
  }

  provenOrder(): DateOrder | undefined {
    const best = this.bestOrders();
    return best.length === 1 ? best[0] : undefined;
  }
}
