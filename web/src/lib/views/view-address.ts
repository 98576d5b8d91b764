import type { DefinitionOf, ViewKind } from "#shared/api/views/kinds.ts";
import { isSame } from "./same.ts";

type Definition = DefinitionOf<ViewKind>;

/** `set.filter="price gt 5"` lays that member over the saved definition. An empty one removes it. */
const PREFIX = "set.";
/** Longer changes go after the `#`, which no server sees and so none can refuse. */
const LONGEST_QUERY = 1_800;

const isChange = ([name]: [string, string]) => name.startsWith(PREFIX);

export const changesIn = ({ searchParams, hash }: URL): [string, string][] =>
  [...searchParams, ...new URLSearchParams(hash.slice(1))].filter(isChange);

/** The address's `?` and `#` parts, with `definition`'s differences in place of those it had. */
export function addressWith(url: URL, saved: Definition, definition: Definition): string {
  const [before, now]: Record<string, unknown>[] = [saved, definition];
  const changes = Object.keys({ ...before, ...now })
    .filter((key) => !isSame(before![key], now![key]))
    .map((key) => [PREFIX + key, now![key] === undefined ? "" : JSON.stringify(now![key])]);
  const others = [...url.searchParams].filter((pair) => !isChange(pair));

  const write = (sign: string, pairs: string[][]) =>
    pairs.length > 0 ? sign + new URLSearchParams(pairs).toString() : "";
  const query = write("?", [...others, ...changes]);
  return query.length <= LONGEST_QUERY ? query : write("?", others) + write("#", changes);
}

/** An address may be old or mistyped. Then this gives nothing, since a part might mislead. */
export async function applyChanges(
  kind: ViewKind,
  saved: Definition,
  changes: [string, string][],
): Promise<Definition | undefined> {
  const { checkDefinition } = await import("./check-definition.ts");
  try {
    const members = changes.map(([name, json]): [string, unknown] => [
      name.slice(PREFIX.length),
      json === "" ? undefined : JSON.parse(json),
    ]);
    return checkDefinition(kind, { ...saved, ...Object.fromEntries(members) });
  } catch {
    return undefined;
  }
}
