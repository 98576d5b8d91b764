import "./without-eval.ts";
import { definitionSchemas, type DefinitionOf, type ViewKind } from "#shared/api/views/kinds.ts";

/** Throws unless it is valid. This brings in every schema, so import it on demand. */
export const checkDefinition = (kind: ViewKind, definition: unknown): DefinitionOf<ViewKind> =>
  definitionSchemas[kind].parse(definition);
