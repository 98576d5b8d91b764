import type { ColumnFormat } from "#shared/api/sheets.ts";
import { readNumber, type DecimalMark } from "#shared/parsing/numbers.ts";
import { quote } from "#shared/wording.ts";
import type { MarkTally, NumberTally } from "./number-tally.ts";
import type { ColumnProfile } from "./profile.ts";
import { CHOSEN, HINTED, type Conventions, type NumberReading, type Proposal } from "./reading.ts";

const MARK_NAMES = { ".": "point", ",": "comma" };
const MOST_DECIMALS = 20;

function guessMark(numbers: NumberTally, { continental }: Conventions): DecimalMark {
  if (!continental) return ".";
  // Beside whole numbers such as 776, the mark in 1.158 more likely parts thousands.
  const written = numbers.point.mostDecimals > 0 ? "." : ",";
  if (numbers.under(written).leastDecimals > 0) return written;
  return written === "." ? "," : ".";
}

function chooseMark(
  numbers: NumberTally,
  conventions: Conventions,
): { mark: DecimalMark } & Pick<Proposal, "decisions" | "warnings"> {
  const proven = numbers.provenMark();
  const { ambiguous } = numbers;
  const chosen = conventions.chosen.decimalMark;
  const hinted = conventions.hinted.decimalMark;
  if (!ambiguous && !(chosen && proven) && proven !== ",") return { mark: chosen ?? "." };

  const mark = chosen ?? proven ?? conventions.mark ?? hinted ?? guessMark(numbers, conventions);
  const because = (reason: string) => [{ topic: "decimal mark", value: MARK_NAMES[mark], reason }];
  if (chosen) return { mark, decisions: because(CHOSEN) };
  if (proven) return { mark, decisions: because("More of the cells are numbers with it.") };
  if (conventions.mark) {
    return { mark, decisions: because("The cells fit both marks. Other columns have this one.") };
  }
  if (hinted) return { mark, decisions: because(HINTED) };

  if (mark === "." && numbers.point.mostDecimals === 0 && numbers.comma.leastDecimals === 0) {
    return {
      mark,
      decisions: because("Commas stand only before three digits, among whole numbers."),
    };
  }

  const other = mark === "." ? "," : ".";
  const valueWith = (candidate: DecimalMark) => readNumber(ambiguous!, candidate)?.value;
  const detail =
    `${quote(ambiguous)} was read as ${valueWith(mark)}, but could be ${valueWith(other)}. ` +
    `If that is meant, choose the ${MARK_NAMES[other]} as the decimal mark.`;
  return {
    mark,
    decisions: because("The cells fit both marks. This one is usual in files like this."),
    warnings: [{ code: "ambiguous-number", detail }],
  };
}

/** The commonest unit, and how many cells agree with it. */
function chooseUnit({ units, count, zeros }: MarkTally): { unit: string; fits: number } {
  const bare = count - [...units.values()].reduce((sum, cells) => sum + cells, 0);
  let best = { unit: "", fits: bare };
  for (const [unit, cells] of units) {
    // 12 among euros is 12 euros, while 12 among percentages could be 12% or 1,200%.
    const fits = cells + (unit === "%" ? zeros : bare);
    if (fits > best.fits) best = { unit, fits };
  }
  return best;
}

function formatOf(tally: MarkTally, unit: string): ColumnFormat {
  const format: ColumnFormat = {};
  if (unit === "%") format.style = "percent";
  else if (unit) Object.assign(format, { style: "currency", currency: unit });
  if (tally.grouped) format.grouping = true;

  const hasFixedDecimals = tally.mostDecimals > 0 && tally.leastDecimals === tally.mostDecimals;
  if ((unit || hasFixedDecimals) && tally.clearExponents + tally.bareExponents === 0) {
    format.decimals = Math.min(tally.mostDecimals, MOST_DECIMALS);
  }
  return format;
}

export function proposeNumbers(
  { numbers, format: given }: ColumnProfile,
  conventions: Conventions,
): Proposal<NumberReading> {
  const { mark, decisions, warnings = [] } = chooseMark(numbers, conventions);
  const tally = numbers.under(mark);
  const { unit, fits } = chooseUnit(tally);
  const hasFractions = tally.mostDecimals > 0 || tally.clearExponents > 0;
  const format = given ?? formatOf(tally, unit);
  const isWhole = !hasFractions && format.style !== "percent" && !given?.decimals;
  const hasMark = Boolean(numbers.ambiguous ?? numbers.provenMark());

  if (tally.rounded) {
    const detail = `${quote(tally.rounded)} has more digits than a number holds, and was rounded.`;
    warnings.push({ code: "digits-rounded", detail });
  }
  return {
    type: isWhole ? "integer" : "number",
    format,
    styles: hasMark ? { decimalMark: mark } : {},
    reading: { kind: "number", mark, unit, bareExponents: hasFractions },
    fits: fits - (hasFractions ? 0 : tally.bareExponents),
    description: isWhole ? "whole numbers" : "numbers",
    decisions,
    warnings,
  };
}
