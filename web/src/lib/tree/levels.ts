import type { Sheet } from "#shared/api/sheets.ts";
import type { TreeDefinition, TreeLevel } from "#shared/api/views/tree.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { allOf } from "#shared/filters/write.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { ApiClient } from "#client/client.ts";
import { fetchRelations, type Relation } from "../detail/relations.ts";
import { partsOf } from "../detail/workbook-parts.ts";

/** A level of the definition, with its sheet and links looked up. */
export interface Level {
  index: number;
  sheet: Sheet;
  /** The level's own, and any that a parent view lays on top. */
  filter: string;
  sort?: string;
  /** The link to the level above. */
  upward?: Relation;
  /** The link from the sheet to itself. */
  nesting?: Relation;
}

export function levelsOf(definition: TreeDefinition): TreeLevel[] {
  const { levels = [], detail, ...first } = definition;
  return [first, ...levels];
}

export function withLevels({ detail }: TreeDefinition, all: TreeLevel[]): TreeDefinition {
  const [first, ...lower] = all;
  const levels = lower.length > 0 ? (lower as TreeDefinition["levels"]) : undefined;
  return { ...first!, levels, detail };
}

export function changeLevel(
  definition: TreeDefinition,
  index: number,
  change: Partial<TreeLevel>,
): TreeDefinition {
  const levels = levelsOf(definition);
  return withLevels(definition, levels.with(index, { ...levels[index]!, ...change }));
}

function requireRelation(relations: Relation[], sheet: Sheet, column: string, parent: string) {
  const relation = relations.find(
    (one) =>
      one.child.sheet.id === sheet.id &&
      one.child.column.id === column &&
      one.parent.sheet.id === parent,
  );
  if (relation) return relation;
  const detail =
    `It needs a link from ${quote(column)} in ${quote(sheet.name)} to ${quote(parent)}. ` +
    "An editor can add that link, or change the tree's settings.";
  throw new Problem(404, "link-not-found", detail);
}

export async function resolveLevels(
  api: ApiClient,
  workbook: Workbook,
  levels: TreeLevel[],
  scopes: Readonly<Record<string, string>> = {},
): Promise<Level[]> {
  const ids = levels.map(({ sheet }) => sheet);
  const [sheets, relations] = await Promise.all([
    Promise.all(ids.map((id) => partsOf(api, workbook).sheet(id))),
    fetchRelations(
      api,
      workbook,
      ({ from, to }) => ids.includes(from.sheet) && ids.includes(to.sheet),
    ),
  ]);
  return levels.map(({ link, nestBy, filter, sort }, index) => {
    const sheet = sheets[index]!;
    return {
      index,
      sheet,
      filter: allOf(filter, Object.hasOwn(scopes, sheet.id) ? scopes[sheet.id] : undefined),
      sort,
      upward: link ? requireRelation(relations, sheet, link, ids[index - 1]!) : undefined,
      nesting: nestBy ? requireRelation(relations, sheet, nestBy, sheet.id) : undefined,
    };
  });
}
