import {
  readNumber,
  readPlainNumber,
  type DecimalMark,
  type WrittenNumber,
} from "#shared/parsing/numbers.ts";
import { excerpt } from "../report.ts";
import { detached } from "../text-row.ts";

/** A column's cells as they read with one decimal mark. */
export class MarkTally {
  count = 0;
  zeros = 0;
  grouped = false;
  leastDecimals = Infinity;
  mostDecimals = 0;
  clearExponents = 0;
  bareExponents = 0;
  readonly units = new Map<string, number>();
  /** The first cell whose digits a number would not keep. */
  code: string | undefined;
  /** The first cell with more digits than a double holds. */
  rounded: string | undefined;

  addPlain(value: number, decimals: number): void {
    this.count++;
    if (value === 0) this.zeros++;
    if (decimals < this.leastDecimals) this.leastDecimals = decimals;
    if (decimals > this.mostDecimals) this.mostDecimals = decimals;
  }

  /** Such a number was not written with a fixed count of decimals. */
  addTyped(value: number, decimals: number): void {
    this.addPlain(value, decimals);
    this.leastDecimals = 0;
  }

  add(number: WrittenNumber, text: string): void {
    const { unit } = number;
    this.addPlain(unit ? NaN : number.value, number.decimals);
    this.grouped ||= number.grouped;
    if (number.exponent === "clear") this.clearExponents++;
    if (number.exponent === "bare") this.bareExponents++;
    if (number.code) this.code ??= excerpt(text);
    if (number.rounded) this.rounded ??= excerpt(text);
    if (unit) {
      const count = this.units.get(unit);
      this.units.set(count ? unit : detached(unit), (count ?? 0) + 1);
    }
  }
}

const MINUS = 45;
const GROUP_DIGITS = 3;
const FULL_TURN = 360;

/** The digits after the mark of a plain number. Its size tells where the mark must stand. */
function decimalsIn(text: string, start: number, end: number, value: number): number {
  let markAt = text.charCodeAt(start) === MINUS ? start + 2 : start + 1;
  for (let bound = 10; bound <= Math.abs(value); bound *= 10) markAt++;
  // 9.9999999999999999 rounds up to 10, and so counts one short, but never as whole.
  return markAt < end ? end - markAt - 1 : 0;
}

/** A column's numbers under both decimal marks, since only the whole column tells which it has. */
export class NumberTally {
  readonly point = new MarkTally();
  readonly comma = new MarkTally();
  /** The first cell that is one number with a decimal point and another with a decimal comma. */
  ambiguous: string | undefined;
  /** Of the cells that are only digits, with perhaps a sign and a decimal point. */
  readonly plain = { count: 0, least: Infinity, most: -Infinity };

  /** How many the format gave as numbers. */
  typed = 0;
  /** How many are too large for degrees. */
  large = 0;

  /** Takes a number that the format gave as such, and that prints with this many characters. */
  addTyped(value: number, length: number): void {
    this.typed++;
    this.notePlain(value);
    if (Math.abs(value) > FULL_TURN) this.large++;
    const isWhole = Number.isSafeInteger(value);
    const decimals = isWhole ? 0 : Math.max(1, length - `${Math.trunc(value)}.`.length);
    this.point.addTyped(value, decimals);
    this.comma.addTyped(value, decimals);
  }

  private notePlain(value: number): void {
    const { plain } = this;
    plain.count++;
    if (value < plain.least) plain.least = value;
    if (value > plain.most) plain.most = value;
  }

  /** The quick way. Gives the value, or NaN where the cell needs `add`. */
  addPlain(text: string, start: number, end: number): number {
    let mark: DecimalMark = ".";
    let value = readPlainNumber(text, start, end, mark);
    if (Number.isNaN(value)) value = readPlainNumber(text, start, end, (mark = ","));
    if (Number.isNaN(value)) return NaN;

    const decimals = decimalsIn(text, start, end, value);

    const other = mark === "." ? this.comma : this.point;
    (mark === "." ? this.point : this.comma).addPlain(value, decimals);
    if (decimals === 0) other.addPlain(value, 0);
    else if (decimals === GROUP_DIGITS && Math.abs(value) >= 1 && Math.abs(value) < 1000) {
      other.addPlain(value, 0);
      other.grouped = true;
      this.ambiguous ??= excerpt(text.slice(start, end));
    }

    if (mark === ".") this.notePlain(value);
    if (Math.abs(value) > FULL_TURN) this.large++;
    return value;
  }

  /** Whether the cell is a number with either mark. */
  add(text: string): boolean {
    const withPoint = readNumber(text, ".");
    const withComma = /[.,]/.test(text) ? readNumber(text, ",") : withPoint;
    if (withPoint) this.point.add(withPoint, text);
    if (withComma) this.comma.add(withComma, text);
    if (withPoint && withComma && withPoint.value !== withComma.value) {
      this.ambiguous ??= excerpt(text);
    }
    const number = withPoint ?? withComma;
    if (number && Math.abs(number.value) > FULL_TURN) this.large++;
    return Boolean(number);
  }

  /** The mark under which more cells are numbers, if there is one. */
  provenMark(): DecimalMark | undefined {
    if (this.point.count === this.comma.count) return undefined;
    return this.point.count > this.comma.count ? "." : ",";
  }

  under(mark: DecimalMark): MarkTally {
    return mark === "." ? this.point : this.comma;
  }
}
