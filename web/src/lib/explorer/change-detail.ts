import type { GridDefinition } from "#shared/api/views/grid.ts";

/** With nothing left to say, `detail` goes, so that the definition equals one that never had it. */
export function changeDetail(
  definition: GridDefinition,
  change: GridDefinition["detail"],
): GridDefinition {
  const detail = { ...definition.detail, ...change };
  return { ...definition, detail: JSON.stringify(detail) === "{}" ? undefined : detail };
}
