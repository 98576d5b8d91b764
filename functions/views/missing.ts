import type { MissingPart } from "#shared/api/views.ts";
import { definitionSchemas, type ViewContent, type ViewKind } from "#shared/api/views/kinds.ts";
import { referencesIn, type Path, type Reference } from "#shared/api/views/references.ts";
import { columnsOf } from "#shared/filters/columns.ts";
import { withBlankParameters } from "#shared/filters/parameters.ts";
import { parseFilter } from "#shared/filters/parse.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { idsOf } from "../sheets/definitions.ts";
import type { WorkbookState } from "../workbooks/state.ts";

/** Where a view has its definition. */
const IN_VIEW = ["definition"];

function invalidAt(place: Path, code: string, fault: string): Problem {
  const path = place.join(".");
  return new Problem(422, code, `${path}: ${fault}`, { path });
}

function filterColumns({ text, path }: Reference, kind: ViewKind): string[] {
  try {
    const filter = kind === "report" ? withBlankParameters(text) : text;
    return filter.trim() ? columnsOf(parseFilter(filter)) : [];
  } catch (error) {
    throw error instanceof Problem ? invalidAt(path, error.code, error.detail) : error;
  }
}

function idsNamedBy(reference: Reference, kind: ViewKind): string[] {
  const { role, text } = reference;
  if (role === "filter") return filterColumns(reference, kind);
  if (role === "sort")
    return text.split(",").flatMap((term) => term.trim().replace(/^-/, "") || []);
  return [text];
}

/** The columns of a sheet that has gone are all among these. */
function allMissing(
  workbook: WorkbookState,
  { kind, definition }: ViewContent,
  root: Path = IN_VIEW,
): MissingPart[] {
  return [...referencesIn(definitionSchemas[kind], definition)].flatMap<MissingPart>(
    (reference) => {
      const { path, role, text: id, sheet } = reference;
      if (role === "sheet") return idsOf(workbook.sheets).has(id) ? [] : { path, role, id };

      const columns = idsOf(workbook.sheets.find(({ id }) => id === sheet)?.columns ?? []);
      return [...new Set(idsNamedBy({ ...reference, path: [...root, ...path] }, kind))]
        .filter((id) => id !== "_id" && !columns.has(id))
        .map((id) => ({ path, role, id, sheet }));
    },
  );
}

/** What a view needs and the workbook lacks. A sheet that has gone stands for its columns. */
export function missingParts(
  workbook: WorkbookState,
  view: ViewContent,
  root?: Path,
): MissingPart[] {
  const sheets = idsOf(workbook.sheets);
  return allMissing(workbook, view, root).filter(
    ({ sheet }) => sheet === undefined || sheets.has(sheet),
  );
}

/** What `before` lacked already is let through, so that a view can be mended a part at a time. */
export function checkReferences(
  workbook: WorkbookState,
  view: ViewContent,
  before?: ViewContent,
  root: Path = IN_VIEW,
): void {
  const known = new Set(before && allMissing(workbook, before).map(({ id }) => id));
  const part = missingParts(workbook, view, root).find(({ id }) => !known.has(id));
  if (!part) return;

  const { path, id, sheet } = part;
  const fault =
    sheet === undefined
      ? `The workbook has no sheet ${quote(id)}.`
      : `The sheet ${quote(sheet)} has no column ${quote(id)}.`;
  throw invalidAt(
    [...root, ...path],
    "unknown-reference",
    `${fault} Name one that exists, by its id.`,
  );
}
