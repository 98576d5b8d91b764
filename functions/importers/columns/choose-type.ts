import { quote } from "#shared/wording.ts";
import { share } from "../report.ts";
import { asChosenType, asKeptType } from "./chosen-type.ts";
import { proposeDates, proposeNumericDates } from "./date-proposal.ts";
import { proposeNumbers } from "./number-proposal.ts";
import type { ColumnProfile } from "./profile.ts";
import { HINTED, type Conventions, type Proposal } from "./reading.ts";
import { namesCode } from "./words.ts";

/** A column's type, with the reason for it. */
export type Choice = Omit<Proposal, "fits" | "description"> & { reason: string };

/** A type holds while no more than this share of the values go against it. */
const MISFIT_SHARE = 0.1;
/** In a short column, this many values outweigh a single slip. */
const OUTWEIGHING_FITS = 4;

export const asText = (reason: string): Choice => ({
  type: "text",
  reading: { kind: "text" },
  reason,
});

function bestProposal(profile: ColumnProfile, conventions: Conventions): Proposal {
  const simple = (type: "boolean" | "geometry", fits: number, description: string): Proposal => ({
    type,
    reading: { kind: type },
    fits,
    description,
  });
  return [
    proposeNumericDates(profile, proposeNumbers(profile, conventions)),
    proposeDates(profile, conventions),
    simple("boolean", profile.booleans, "true or false"),
    simple("geometry", profile.shapes, "geometries"),
  ].reduce((best, proposal) => (proposal.fits > best.fits ? proposal : best));
}

/** Why a column of digits is not one of numbers. */
function reasonForCodes(profile: ColumnProfile, proposal: Proposal): string | undefined {
  if (proposal.reading.kind !== "number") return undefined;

  const { code } = profile.numbers.under(proposal.reading.mark);
  if (code) return `As a number, ${quote(code)} would not keep its digits as written.`;

  const arePlainIntegers =
    proposal.type === "integer" && profile.numbers.plain.count === profile.values;
  if (arePlainIntegers || !namesCode(profile.name)) return undefined;
  return "The header names a code, and not every cell is a plain whole number.";
}

/** Whether the file marks every one of these values as a string, though none of them needs it. */
function isMarkedAsText({ numbers, bare }: ColumnProfile, { reading, fits }: Proposal): boolean {
  if (reading.kind === "boolean") return bare.booleans === 0;
  return reading.kind === "number" && bare.plainNumbers === 0 && numbers.plain.count === fits;
}

function inferType(profile: ColumnProfile, conventions: Conventions): Choice {
  const { values, firstText } = profile;
  if (values === 0) return asText("It has no values.");

  const proposal = bestProposal(profile, conventions);
  const { fits, description } = proposal;
  const codes = reasonForCodes(profile, proposal);
  if (codes && profile.texts < fits) return asText(codes);
  if (profile.settled || fits * 2 <= values) {
    return asText(firstText ? `It has text such as ${quote(firstText)}.` : "Its cells are mixed.");
  }

  if (profile.projectedShapes * 2 > fits) return asText("Its geometries are not in degrees.");
  if (conventions.quotesMarkText && isMarkedAsText(profile, proposal)) {
    const detail =
      `The values read as ${description}, but the file marks them all as text, so they stay text. ` +
      `To use them as values, choose the type ${proposal.type}.`;
    const warnings = [{ code: "marked-as-text", detail }];
    return { ...asText("The file marks its cells as text."), warnings };
  }

  const misfits = values - fits;
  const reason = `${share(fits, values)} values are ${description}.`;
  if (!codes && (misfits <= values * MISFIT_SHARE || (misfits === 1 && fits >= OUTWEIGHING_FITS))) {
    return { ...proposal, reason };
  }

  const others = firstText ? `others, such as ${quote(firstText)},` : "the others";
  const detail =
    `${share(fits, values)} values are ${description} of one style, but ${others} are not, ` +
    `so the column is text. To sort and count by value, choose the type ${proposal.type}.`;
  return { ...asText(`Only ${reason}`), warnings: [{ code: "mixed-column", detail }] };
}

export function chooseType(profile: ColumnProfile, conventions: Conventions): Choice {
  const { chosen, hinted, kept } = conventions;
  if (chosen.type) return asChosenType(chosen.type, profile, conventions);
  if (conventions.isDeclaredText && (kept ?? "text") === "text") {
    return { type: "text", reading: { kind: "verbatim" }, reason: "The file declares it as text." };
  }
  if (kept) return asKeptType(kept, profile, conventions);
  if (profile.values === 0 && hinted.type && hinted.type !== "text") {
    return { ...asChosenType(hinted.type, profile, conventions), reason: HINTED };
  }

  const inferred = inferType(profile, conventions);
  // Prices stay prices in a week when they all happen to be whole.
  const widens = inferred.type === "integer" && hinted.type === "number";
  return widens ? { ...inferred, type: "number", reason: HINTED } : inferred;
}
