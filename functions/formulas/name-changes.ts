import type { NamePatch } from "#shared/api/names.ts";
import { nameFault, nameKey } from "#shared/formulas/names.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { randomId } from "../runtime/ids.ts";
import { preview } from "../workbooks/apply.ts";
import type { Operation } from "../workbooks/operations.ts";
import { requireSheet, type WorkbookState } from "../workbooks/state.ts";
import { nameIn, resolveName, type Book } from "./book.ts";
import { Calculator } from "./calculator.ts";
import { checkOutcome, enterFormula } from "./entering.ts";
import { A1 } from "./locating.ts";
import { nameOutcomes } from "./name-listing.ts";
import { rewriteFormulas, type Rewrite } from "./rewriting.ts";
import type { NameState } from "./stored.ts";
import { nameLabel, Writer } from "./writing.ts";

const COMMENT_LENGTH = 255;
const ID_LENGTH = 12;

export const newNameId = (): string => randomId(ID_LENGTH);

export function checkRoomForNames(count: number): void {
  if (count <= limits.workbookNames) return;
  const detail = `A workbook holds at most ${formatCount(limits.workbookNames)} names. Delete some.`;
  throw new Problem(422, "too-many-names", detail);
}

/** Excel's tables and names share one list, and it would not open a file with both. */
function checkNoTableCalled({ sheets }: WorkbookState, name: string): void {
  const holder = sheets.find(
    ({ grid }) => grid.table && nameKey(grid.table.name) === nameKey(name),
  );
  if (!holder) return;
  const detail = `${quote(name)} is the Excel table on ${quote(holder.name)}. Choose another name.`;
  throw new Problem(409, "name-taken", detail);
}

/** A name with a patch applied. A new one starts from an id alone, and needs a name and a formula. */
export function changedName(
  book: Book,
  former: Partial<NameState> & { id: string },
  patch: NamePatch,
): NameState {
  const { workbook } = book;
  const name = patch.name ?? former.name!;
  // A file may have brought a name that could not be entered here.
  const fault = name === former.name ? undefined : nameFault(name);
  if (fault) throw new Problem(422, "invalid-name", fault);
  if ((patch.comment?.length ?? 0) > COMMENT_LENGTH) {
    const detail = `A comment has at most ${COMMENT_LENGTH} characters. Shorten it.`;
    throw new Problem(422, "comment-too-long", detail);
  }
  const comment = (patch.comment === undefined ? former.comment : patch.comment) ?? "";
  let scope = former.scope ?? null;
  if (patch.scope !== undefined) {
    scope = patch.scope === null ? null : requireSheet(workbook, patch.scope, 422).number;
  }

  const shown = former.formula && new Writer(book).text(former.formula, { ...A1, sheet: scope });
  const formula =
    patch.formula === undefined || (patch.formula === shown && !patch.mode && !patch.culture)
      ? former.formula!
      : { tree: enterFormula(book, patch.formula, { kind: "name", sheet: scope }, patch) };

  const holder = nameIn(workbook, name, scope);
  if (holder && holder.id !== former.id) {
    const detail = `The name ${quote(nameLabel(book, holder))} exists. Choose another name or scope.`;
    throw new Problem(409, "name-taken", detail);
  }
  if (name !== former.name) checkNoTableCalled(workbook, name);
  return {
    id: former.id,
    name,
    scope,
    formula,
    ...(comment && { comment }),
    isHidden: former.isHidden,
  };
}

/** Keeps every formula that used a name on it, under its new spelling and in its new scope. */
function following(before: WorkbookState, after: WorkbookState, changed: NameState): Rewrite {
  const { id, name, scope } = changed;
  return (to, home) => {
    if (to.kind !== "name" || resolveName(before, to, home)?.id !== id) return to;
    if (nameKey(to.name) === nameKey(name) && resolveName(after, to, home)?.id === id) return to;
    const isReached = resolveName(after, { ...to, name }, home)?.id === id;
    return isReached ? { ...to, name } : { ...to, name, scope: scope ?? "workbook" };
  };
}

/** The operations that save a name, once it is known to close no cycle. */
export async function saveName(workbook: WorkbookState, name: NameState): Promise<Operation[]> {
  const put: Operation = { kind: "names", put: [name], remove: [] };
  const saved = preview(workbook, [put]);
  const isNew = saved.names.length > workbook.names.length;
  if (isNew) checkRoomForNames(saved.names.length);
  const operations = [
    put,
    ...(isNew ? [] : rewriteFormulas(saved, following(workbook, saved, name))),
  ];

  const calculator = await Calculator.open(preview(workbook, operations));
  const standing = calculator.book.names.filter(({ id }) => id === name.id);
  const [outcome] = await nameOutcomes(calculator, standing);
  checkOutcome(outcome, nameLabel(calculator.book, name));
  return operations;
}
