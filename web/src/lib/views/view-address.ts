import type { DefinitionOf, ViewKind } from "#shared/api/views/kinds.ts";
import { pairsIn, writePairs, type Pair } from "./address-pairs.ts";
import { PICK_PARAMETER, readPicks, writePick } from "./pick-address.ts";
import type { Pick } from "./picks.ts";
import { isSame } from "./same.ts";

type Definition = DefinitionOf<ViewKind>;
type Members = Record<string, unknown>;

/** `set.layers.0.opacity=0.5` lays that member over the saved definition. A blank removes it. */
const CHANGE = "set";

const isChange = ([name]: Pair) => name.startsWith(`${CHANGE}.`);
const isPick = ([name]: Pair) => name === PICK_PARAMETER;

export function readAddress(url: URL): { changes: Pair[]; picks: Pick[] } {
  const pairs = pairsIn(url);
  return {
    changes: pairs.filter(isChange),
    picks: readPicks(pairs.filter(isPick).map(([, text]) => text)),
  };
}

const isObject = (value: unknown): value is Members => typeof value === "object" && value !== null;

/** Names each member that differs, or the whole where that is shorter. */
function differences(name: string, before: unknown, now: unknown): Pair[] {
  if (isSame(before, now)) return [];
  const whole: Pair[] = [[name, now === undefined ? "" : JSON.stringify(now)]];
  if (!isObject(before) || !isObject(now) || before.length !== now.length) return whole;
  const parts = memberDifferences(name, before, now);
  return parts.join().length < whole.join().length ? parts : whole;
}

const memberDifferences = (name: string, before: Members, now: Members): Pair[] =>
  Object.keys({ ...before, ...now }).flatMap((key) =>
    differences(`${name}.${key}`, before[key], now[key]),
  );

/** The address's `?` and `#` parts, with this state in place of the one that it had. */
export function addressWith(
  url: URL,
  saved: Definition,
  { definition, picks }: { definition: Definition; picks: readonly Pick[] },
): string {
  const state = [
    ...memberDifferences(CHANGE, saved, definition),
    ...picks.map((pick): Pair => [PICK_PARAMETER, writePick(pick)]),
  ];
  const others = [...url.searchParams].filter((pair) => !isChange(pair) && !isPick(pair));
  return writePairs(others, state);
}

/** Copies what it changes, and reads own members only, so that no path can reach a prototype. */
function withMember(owner: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (!isObject(owner)) throw new Error("The definition has no such place.");
  const member = withMember(Object.hasOwn(owner, key) ? owner[key] : undefined, rest, value);
  return Array.isArray(owner) ? owner.with(Number(key), member) : { ...owner, [key]: member };
}

/** An address may be old or mistyped. Then this gives nothing, since a part might mislead. */
export async function applyChanges(
  kind: ViewKind,
  saved: Definition,
  changes: readonly Pair[],
): Promise<Definition | undefined> {
  try {
    const { checkDefinition } = await import("./check-definition.ts");
    let changed: unknown = saved;
    for (const [name, json] of changes) {
      changed = withMember(changed, name.split(".").slice(1), json ? JSON.parse(json) : undefined);
    }
    // By way of JSON, to be rid of the removed members.
    return checkDefinition(kind, JSON.parse(JSON.stringify(changed)));
  } catch {
    return undefined;
  }
}
