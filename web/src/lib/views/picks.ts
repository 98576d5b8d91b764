import type { Link } from "#shared/api/links.ts";
import { allOf, relatedTo } from "#shared/filters/write.ts";
import { fitsInRequest } from "../filters/filter-source.ts";
import type { Picked } from "./view-props.ts";

// How views that share a page answer each other. Picks are kept in the order that they were made.

export interface Pick extends Picked {
  /** The id of the view that made it. */
  by: string;
}

/** One of the views that share their picks. */
export interface Participant {
  id: string;
  sheets: readonly string[];
  /** It can mark single rows of its own sheet, and so need not be narrowed to them. */
  marksRows?: boolean;
  /** Its pick is a setting for the whole page, and no step on a way into the data. */
  isFilter?: boolean;
}

/** What one view is to show. */
export interface Following {
  scopes: Record<string, string>;
  picked?: Picked;
  /** The picks make a filter that no request can carry. The view is then not to be shown. */
  isOverwhelmed?: true;
}

/**
 * The picks after one view has made or cleared its own. Rows that were picked later were found under
 * the old pick, as an order under its customer, so they go with it.
 */
export function withPick(picks: readonly Pick[], by: string, picked: Picked | undefined): Pick[] {
  const isReplaced = (pick: Pick) =>
    pick.by === by || Boolean(picked?.rowIds && pick.rowIds && pick.sheet === picked.sheet);
  const made = picked ? [{ ...picked, by }] : [];
  const place = picks.findIndex(isReplaced);
  if (place < 0) return [...picks, ...made];
  const later = picks.slice(place).filter((pick) => !isReplaced(pick) && !pick.rowIds);
  return [...picks.slice(0, place), ...made, ...later];
}

/** Each sheet that links reach from `start`, with the link of its shortest way back there. */
function waysBackTo(start: string, links: readonly Link[]) {
  const ways = new Map<string, { near: Link["from"]; far: Link["from"] }>();
  const reached = [start];
  for (const sheet of reached) {
    for (const { from, to } of links) {
      const [near, far] = from.sheet === sheet ? [from, to] : [to, from];
      if (near.sheet !== sheet || reached.includes(far.sheet)) continue;
      reached.push(far.sheet);
      ways.set(far.sheet, { near, far });
    }
  }
  return [...ways.values()];
}

/** The rows of a sheet that agree with every pick. Picks of one sheet must hold for the same row. */
export function scopeOf(sheet: string, picks: readonly Picked[], links: readonly Link[]): string {
  const ways = waysBackTo(sheet, links);
  const filterOf = (id: string): string =>
    allOf(
      ...picks.filter((pick) => pick.sheet === id).map(({ filter }) => filter),
      ...ways
        .filter(({ near }) => near.sheet === id)
        .map(({ near, far }) => {
          const where = filterOf(far.sheet);
          return where && relatedTo(near.column, far, where);
        }),
    );
  return filterOf(sheet);
}

/**
 * A view with a pick of its own ignores the picks made after it, filters aside. Otherwise choosing
 * one of a customer's orders would leave only that customer in the list.
 */
export function following(
  view: Participant,
  everyone: readonly Participant[],
  picks: readonly Pick[],
  links: readonly Link[],
  canCarry: (scope: string) => boolean = fitsInRequest,
): Following {
  const isMarkable = (pick: Pick) =>
    Boolean(view.marksRows && pick.rowIds && view.sheets.includes(pick.sheet));
  const isFilter = ({ by }: Pick) => everyone.some(({ id, isFilter }) => id === by && isFilter);
  const isOwn = (pick: Pick) => pick.by === view.id || isMarkable(pick);

  const place = picks.findIndex(isOwn);
  const narrowing = picks.filter(
    (pick, index) => !isOwn(pick) && (place < 0 || index < place || isFilter(pick)),
  );
  const scopes = view.sheets.map((sheet) => [sheet, scopeOf(sheet, narrowing, links)] as const);
  const picked = picks.findLast(isOwn);
  if (!scopes.every(([, scope]) => canCarry(scope))) {
    return { scopes: {}, picked, isOverwhelmed: true };
  }
  return { scopes: Object.fromEntries(scopes.filter(([, scope]) => scope)), picked };
}
