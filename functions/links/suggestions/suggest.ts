import type { LinkSuggestion } from "#shared/api/links.ts";
import { quote } from "#shared/wording.ts";
import type { WorkbookState } from "../../workbooks/state.ts";
import { resolveLink, type ResolvedEnd } from "../link-ends.ts";
import { findCandidates } from "./candidates.ts";
import { matchValues, type Match } from "./matching.ts";
import { clues, type Clue } from "./names.ts";

interface Pair {
  child: ResolvedEnd;
  parent: ResolvedEnd;
}

/** The less that the names say, the more the values must. */
const LEAST_SHARE: Record<Clue, number> = {
  "names-parent": 0.6,
  "names-superior": 0.8,
  "same-name": 0.8,
  none: 0.95,
};

const isSameEnd = (a: ResolvedEnd, b: ResolvedEnd): boolean =>
  a.sheet.number === b.sheet.number && a.column.number === b.column.number;

/** A column has one parent, and two sheets that are linked need a name's word for a second link. */
function isRuledOut(match: Match, other: Pair): boolean {
  if (isSameEnd(match.child, other.child)) return true;
  if (isSameEnd(match.child, other.parent) && isSameEnd(match.parent, other.child)) return true;
  const sheetsOf = ({ child, parent }: Pair) => [child.sheet.id, parent.sheet.id].sort().join("/");
  const isNamed = match.clue === "names-parent" || match.clue === "names-superior";
  return !isNamed && sheetsOf(match) === sheetsOf(other);
}

function reasonFor({ child, parent, clue, share }: Match): string {
  const name = quote(child.column.name);
  const names: Record<Clue, string> = {
    "names-parent": `${name} is named after ${quote(parent.sheet.name)}. `,
    "names-superior": `${name} sounds like another row of the same sheet. `,
    "same-name": "The columns have the same name. ",
    none: "",
  };
  const amount = share === 1 ? "All" : `${Math.floor(share * 100)}%`;
  return `${names[clue]}${amount} of the values checked are in ${quote(parent.column.name)}, which tells its rows apart.`;
}

const describeEnd = ({ sheet, column }: ResolvedEnd) => ({ sheet: sheet.id, column: column.id });

/** Links that the workbook does not have yet, the likeliest first. */
export async function suggestLinks(workbook: WorkbookState): Promise<LinkSuggestion[]> {
  const taken: Pair[] = workbook.links.map((link) => resolveLink(workbook, link));
  const candidates = (await findCandidates(workbook)).filter(
    ({ child }) => !taken.some((link) => isSameEnd(link.child, child)),
  );
  const matches = (await matchValues(candidates))
    .filter(({ clue, share }) => share >= LEAST_SHARE[clue])
    .sort((a, b) => clues.indexOf(a.clue) - clues.indexOf(b.clue) || b.share - a.share);

  const suggestions: LinkSuggestion[] = [];
  for (const match of matches) {
    if (taken.some((other) => isRuledOut(match, other))) continue;
    taken.push(match);
    suggestions.push({
      from: describeEnd(match.child),
      to: describeEnd(match.parent),
      share: match.share,
      reason: reasonFor(match),
    });
  }
  return suggestions;
}
