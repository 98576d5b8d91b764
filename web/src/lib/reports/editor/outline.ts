// A definition as the rows of the editor's list.
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { ReportElement } from "#shared/api/reports/elements.ts";
import type { ReportSection } from "#shared/api/reports/section.ts";
import { isWithin, listAt, type Path } from "./paths.ts";

export const partNames = {
  header: "Header",
  footer: "Footer",
  divider: "Divider",
  ifFits: "If it fits",
  ifOverflows: "If it does not fit",
  otherwise: "Otherwise",
};
/** A list of blocks that a section or a block has besides its content. */
export type Part = keyof typeof partNames;
type ListName = Part | "content";

export type Row = { path: Path; depth: number } & (
  | { type: "section"; section: ReportSection }
  | { type: "part"; part: Part }
  | { type: "block"; block: ReportElement }
);

export const sectionLists: ListName[] = ["header", "content", "footer"];

const blockLists: Partial<Record<ReportElement["kind"], ListName[]>> = {
  band: ["header", "content", "divider", "footer"],
  container: ["ifFits", "ifOverflows", "content", "otherwise"],
  repeat: ["content", "otherwise"],
  columns: ["content"],
  row: ["content"],
  keepTogether: ["content"],
  place: ["content"],
  turn: ["content"],
};

export const listsOf = ({ kind }: ReportElement): ListName[] => blockLists[kind] ?? [];

export function outlineOf(definition: ReportDefinition): Row[] {
  const blocksIn = (list: Path, depth: number): Row[] =>
    (listAt(definition, list) as ReportElement[]).flatMap((block, index): Row[] => {
      const path = [...list, index];
      return [{ type: "block", block, path, depth }, ...inside(path, listsOf(block), depth + 1)];
    });

  const inside = (owner: Path, lists: ListName[], depth: number): Row[] =>
    lists.flatMap((part): Row[] => {
      const path = [...owner, part];
      if (part === "content") return blocksIn(path, depth);
      return [{ type: "part", part, path, depth }, ...blocksIn(path, depth + 1)];
    });

  return definition.sections.flatMap((section, index): Row[] => {
    const path = ["sections", index];
    return [{ type: "section", section, path, depth: 0 }, ...inside(path, sectionLists, 1)];
  });
}

/** The innermost row that holds this place. */
export const rowAround = (rows: readonly Row[], path: Path): Row | undefined =>
  rows.findLast((row) => isWithin(path, row.path));

/** The list that a block goes into when it is put inside this row. */
export function listIn(row: Row): Path | undefined {
  if (row.type === "part") return row.path;
  const holdsBlocks = row.type === "section" || listsOf(row.block).length > 0;
  return holdsBlocks ? [...row.path, "content"] : undefined;
}

/** The queries of the repeats around a place, from the outermost in. */
export const repeatsAround = (rows: readonly Row[], path: Path) =>
  rows.flatMap((row): NonNullable<ReportSection["repeat"]>[] => {
    if (row.type === "section" && row.section.repeat) {
      const isInside = path.length > row.path.length && isWithin(path, row.path);
      return isInside ? [row.section.repeat] : [];
    }
    const isRepeated = row.type === "block" && isWithin(path, [...row.path, "content"]);
    return isRepeated && row.block.kind === "repeat" ? [row.block] : [];
  });
