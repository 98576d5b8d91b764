import type { ColumnType } from "#shared/values/cell.ts";
import type { Choice } from "./choose-type.ts";
import { proposeDates, readingOfNumericDates } from "./date-proposal.ts";
import { proposeNumbers } from "./number-proposal.ts";
import type { ColumnProfile } from "./profile.ts";
import { CHOSEN, type Conventions, type NumberReading } from "./reading.ts";

function asNumbers(type: ColumnType, profile: ColumnProfile, conventions: Conventions): Choice {
  const proposal = proposeNumbers(profile, conventions);
  const reading: NumberReading = {
    ...proposal.reading,
    bareExponents: true,
    codes: true,
    whole: type === "integer",
  };
  return { ...proposal, type, reading, reason: CHOSEN };
}

function asTimes(
  type: "date" | "datetime",
  profile: ColumnProfile,
  conventions: Conventions,
): Choice {
  const proposal = proposeDates(profile, conventions);
  if (profile.numbers.plain.count > proposal.fits) {
    const reading = readingOfNumericDates(profile, type);
    const zoneless =
      type === "datetime" && reading.unit !== "seconds" && reading.unit !== "milliseconds";
    const reason = `${CHOSEN} Its numbers are read as ${reading.unit.replace("-", " ")}.`;
    return { type, reading, format: zoneless ? { zoneless } : {}, reason };
  }
  const zoneless = type === "datetime" && profile.dates.zoned === 0;
  const reading = { kind: type, order: proposal.reading.order };
  return { ...proposal, type, reading, format: zoneless ? { zoneless } : {}, reason: CHOSEN };
}

/** How to read a column as the type that the owner chose, however few of its cells fit. */
export function asChosenType(
  type: ColumnType,
  profile: ColumnProfile,
  conventions: Conventions,
): Choice {
  switch (type) {
    case "integer":
    case "number":
      return asNumbers(type, profile, conventions);
    case "date":
    case "datetime":
      return asTimes(type, profile, conventions);
    case "text":
      return { type, reading: { kind: "verbatim" }, reason: CHOSEN };
    case "boolean":
      return { type, reading: { kind: "yes-or-no" }, reason: CHOSEN };
    case "geometry":
      return { type, reading: { kind: "geometry" }, reason: CHOSEN };
  }
}
