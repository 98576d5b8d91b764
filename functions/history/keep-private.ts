import { isDeepStrictEqual } from "node:util";
import { hiding, isPrivate, partOf } from "../access/privacy/parts.ts";
import { preview } from "../workbooks/apply.ts";
import type { Operation } from "../workbooks/operations.ts";
import type { WorkbookState } from "../workbooks/state.ts";

/** Each part, with what tells it from another thing that has had its id. */
function identities({ sheets, views, files }: WorkbookState): Map<string, unknown> {
  return new Map<string, unknown>([
    ...sheets.map(({ id, number }) => [partOf.sheet(id), number] as const),
    ...sheets.flatMap((sheet) =>
      sheet.columns.map(
        ({ id, number }) => [partOf.column(sheet.id, id), [sheet.number, number]] as const,
      ),
    ),
    ...views.map(({ id, definition }) => [partOf.view(id), definition] as const),
    ...files.map(({ id, name }) => [partOf.file(name), id] as const),
  ]);
}

/**
 * Adds to operations that bring things back from `past`. What is private now stays so by itself.
 * What was private then must not come back public because another thing has had its id since.
 */
export function keepingPrivate(
  present: WorkbookState,
  past: WorkbookState,
  operations: readonly Operation[],
): Operation[] {
  const now = identities(present);
  const returning = [...identities(preview(present, operations))]
    .filter(
      ([part, identity]) => isPrivate(past, part) && !isDeepStrictEqual(now.get(part), identity),
    )
    .map(([part]) => part);
  return [...operations, ...hiding(present, returning)];
}
