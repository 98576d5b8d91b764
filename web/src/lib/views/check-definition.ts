import "./without-eval.ts";
import { definitionSchemas, type DefinitionOf, type ViewKind } from "#shared/api/views/kinds.ts";
import { Problem } from "#shared/problem.ts";

/** Throws unless it is valid. This brings in every schema, so import it on demand. */
export function checkDefinition(kind: ViewKind, definition: unknown): DefinitionOf<ViewKind> {
  const result = definitionSchemas[kind].safeParse(definition);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  const place = ["definition", ...path].join(".");
  throw new Problem(422, "invalid-definition", `${place}: ${message}.`, { path: place });
}
