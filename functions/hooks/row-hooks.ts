import type { RowChange } from "#shared/hooks.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { sameCell } from "#shared/values/convert.ts";
import { ownerHooks, runHook } from "./owner-hooks.ts";

function refuse(message: unknown): never {
  throw new Problem(422, "refused-by-hook", String(message));
}

/** Lets the owner's hook see a change, and gives the values that it altered, by column id. */
export async function beforeRowChange(change: RowChange): Promise<Record<string, unknown>> {
  const hooks = await ownerHooks();
  if (!hooks.beforeRowChange) return {};

  // A copy, because cells are shared with the cache.
  const shown = { ...structuredClone(change), refuse };
  await runHook("beforeRowChange", () => hooks.beforeRowChange!(shown));
  if (!change.values) return {};
  const before = new Map(Object.entries(change.values));
  const isAltered = ([id, value]: [string, Cell]) =>
    !before.has(id) || !sameCell(before.get(id)!, value);
  return Object.fromEntries(Object.entries(shown.values ?? {}).filter(isAltered));
}

/** The change is committed, so a hook that fails is logged and no more. */
export async function afterRowChanges(
  changes: readonly RowChange[],
  version: number,
): Promise<void> {
  const hooks = await ownerHooks();
  if (!hooks.afterRowChange) return;
  for (const change of changes) {
    const shown = { ...structuredClone(change), version };
    await runHook("afterRowChange", () => hooks.afterRowChange!(shown)).catch(() => undefined);
  }
}
