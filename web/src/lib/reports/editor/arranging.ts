// Where blocks and sections go. A place is the path that the thing would have in its list.
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { ReportElement } from "#shared/api/reports/elements.ts";
import { listIn, listsOf, sectionLists, type Row } from "./outline.ts";
import { isSamePath, isWithin, listAt, valueAt, withValue, type Path } from "./paths.ts";

export type Direction = "up" | "down" | "in" | "out";

const listOf = (path: Path) => path.slice(0, -1);
const indexOf = (path: Path) => Number(path.at(-1));

export const placeAfter = (path: Path): Path => [...listOf(path), indexOf(path) + 1];
export const endOf = (definition: ReportDefinition, list: Path): Path => [
  ...list,
  listAt(definition, list).length,
];

/** After the row. Inside it, if it is no block or is one that waits for content. */
export function placeBeside(definition: ReportDefinition, row: Row): Path {
  const list = listIn(row);
  const goesInside = list && (row.type !== "block" || listAt(definition, list).length === 0);
  return goesInside ? endOf(definition, list) : placeAfter(row.path);
}

export const inserted = (definition: ReportDefinition, place: Path, thing: unknown) =>
  withValue(
    definition,
    listOf(place),
    listAt(definition, listOf(place)).toSpliced(indexOf(place), 0, thing),
  );

/** A part, such as a header, goes with its last block. */
export function removed(definition: ReportDefinition, path: Path): ReportDefinition {
  const list = listOf(path);
  const emptiesPart = list.at(-1) !== "content" && listAt(definition, list).length === 1;
  return withValue(definition, emptiesPart ? list : path, undefined);
}

/** Gives nothing for a move into the thing itself. */
export function moved(definition: ReportDefinition, from: Path, place: Path) {
  if (isWithin(place, from)) return undefined;
  const depth = from.length - 1;
  const movesUp = isWithin(place, listOf(from)) && Number(place[depth]) > indexOf(from);
  const path = movesUp ? place.with(depth, Number(place[depth]) - 1) : place;
  return { definition: inserted(removed(definition, from), path, valueAt(definition, from)), path };
}

/** The lists that a block passes through as it moves up and down. */
function listsInLine(definition: ReportDefinition, list: Path): Path[] {
  if (list.length === 1) return [list];
  const owner = listOf(list);
  if (owner.length > 2) {
    return listsOf(valueAt(definition, owner) as ReportElement).map((name) => [...owner, name]);
  }
  return definition.sections.flatMap((_, at) => sectionLists.map((name) => ["sections", at, name]));
}

/** Where one step takes a block or a section, if it can go that way. */
export function placeToward(
  definition: ReportDefinition,
  path: Path,
  direction: Direction,
): Path | undefined {
  const [list, index] = [listOf(path), indexOf(path)];
  const siblings = listAt(definition, list);
  const line = listsInLine(definition, list);
  const at = line.findIndex((one) => isSamePath(one, list));

  switch (direction) {
    case "up":
      return index > 0 ? [...list, index - 1] : line[at - 1] && endOf(definition, line[at - 1]!);
    case "down":
      return index < siblings.length - 1 ? [...list, index + 2] : line[at + 1]?.concat(0);
    case "in": {
      const above = siblings[index - 1] as ReportElement | undefined;
      const isOpen = above !== undefined && listsOf(above).length > 0;
      return isOpen ? endOf(definition, [...list, index - 1, "content"]) : undefined;
    }
    case "out":
      return listOf(list).length > 2 ? placeAfter(listOf(list)) : undefined;
  }
}
