import type { ColumnType } from "#shared/values/cell.ts";
import type { Choice } from "./choose-type.ts";
import { proposeDates, proposeNumericDates, readingOfNumericDates } from "./date-proposal.ts";
import { proposeNumbers } from "./number-proposal.ts";
import type { ColumnProfile } from "./profile.ts";
import { CHOSEN, KEPT, type Conventions, type NumberReading } from "./reading.ts";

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
  if (profile.numbers.plain.count <= proposeDates(profile, conventions).fits) {
    return asWrittenTimes(type, profile, conventions);
  }
  const reading = readingOfNumericDates(profile, type);
  const zoneless =
    type === "datetime" && reading.unit !== "seconds" && reading.unit !== "milliseconds";
  const reason = `${CHOSEN} Its numbers are read as ${reading.unit.replace("-", " ")}.`;
  return { type, reading, format: zoneless ? { zoneless } : {}, reason };
}

function asWrittenTimes(
  type: "date" | "datetime",
  profile: ColumnProfile,
  conventions: Conventions,
): Choice {
  const proposal = proposeDates(profile, conventions);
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

/**
 * How to read a column as the type that its sheet already has. Nobody has looked at these cells, so
 * unlike a choice this takes no code for a number, and no number for a date.
 */
export function asKeptType(
  type: ColumnType,
  profile: ColumnProfile,
  conventions: Conventions,
): Choice {
  const numbers = proposeNumbers(profile, conventions);
  switch (type) {
    case "text":
      return { type, reading: { kind: "text" }, reason: KEPT };
    case "integer":
    case "number": {
      const widens = type === "integer" && numbers.type === "number";
      if (widens) return { ...numbers, reason: "Decimals have come among its whole numbers." };
      return {
        ...numbers,
        type,
        reading: { ...numbers.reading, whole: type === "integer" },
        reason: KEPT,
      };
    }
    case "date":
    case "datetime": {
      const { reading, fits } = proposeNumericDates(profile, numbers);
      const isCounted =
        reading.kind === "counted-time" && fits > proposeDates(profile, conventions).fits;
      if (isCounted) return { type, reading: { ...reading, type }, reason: KEPT };
      return { ...asWrittenTimes(type, profile, conventions), reason: KEPT };
    }
    case "boolean":
    case "geometry":
      return { ...asChosenType(type, profile, conventions), reason: KEPT };
  }
}
