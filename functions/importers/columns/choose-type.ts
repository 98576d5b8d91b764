import { quote } from "#shared/wording.ts";
import { share } from "../report.ts";
import { proposeDates, proposeNumericDates } from "./date-proposal.ts";
import { proposeNumbers } from "./number-proposal.ts";
import type { ColumnProfile } from "./profile.ts";
import type { Conventions, Proposal } from "./reading.ts";
import { namesCode } from "./words.ts";

/** A column's type, with the reason for it. */
export type Choice = Omit<Proposal, "fits" | "description"> & { reason: string };

/** A type holds while no more than this share of the values go against it. */
const MISFIT_SHARE = 0.1;
/** In a short column, this many values outweigh a single slip. */
const OUTWEIGHING_FITS = 4;

const asText = (reason: string): Choice => ({ type: "text", reading: { kind: "text" }, reason });

function bestProposal(profile: ColumnProfile, conventions: Conventions): Proposal {
  const simple = (type: "boolean" | "geometry", fits: number, description: string): Proposal => ({
    type,
    reading: { kind: type },
    fits,
    description,
  });
  return [
    proposeNumericDates(profile, proposeNumbers(profile.numbers, conventions)),
    proposeDates(profile.dates, conventions),
    simple("boolean", profile.booleans, "true or false"),
    simple("geometry", profile.geometries, "GeoJSON geometries"),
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

export function chooseType(profile: ColumnProfile, conventions: Conventions): Choice {
  const { values, firstText } = profile;
  if (values === 0) return asText("It has no values.");

  const proposal = bestProposal(profile, conventions);
  const { fits, description } = proposal;
  const codes = reasonForCodes(profile, proposal);
  if (codes && profile.texts < fits) return asText(codes);
  if (profile.settled || fits * 2 <= values) {
    return asText(firstText ? `It has text such as ${quote(firstText)}.` : "Its cells are mixed.");
  }

  const misfits = values - fits;
  const reason = `${share(fits, values)} values are ${description}.`;
  if (!codes && (misfits <= values * MISFIT_SHARE || (misfits === 1 && fits >= OUTWEIGHING_FITS))) {
    return { ...proposal, reason };
  }

  const others = firstText ? `others, such as ${quote(firstText)},` : "the others";
  const detail =
    `${share(fits, values)} values are ${description} of one style, but ${others} are not, ` +
    "so the column is text. Write them all alike to sort and count by value.";
  return { ...asText(`Only ${reason}`), warnings: [{ code: "mixed-column", detail }] };
}
