import type { MissingPart } from "../api/views.ts";
import { replaceColumn } from "../filters/columns.ts";

/** The text with `replacement` where the missing part was named. */
function mend(text: string, { role, id }: MissingPart, replacement: string): string {
  if (role === "filter") return replaceColumn(text, id, replacement);
  if (role !== "sort") return replacement;
  const terms = text.split(",").map((term) => term.trim());
  return terms
    .map((term) => (term.replace(/^-/, "") === id ? term.replace(id, () => replacement) : term))
    .join(",");
}

/** A copy of the definition with other text, or none, at a missing part's place. */
export function rewritten<Definition>(
  definition: Definition,
  missing: MissingPart,
  rewrite: (text: string) => string | undefined,
): Definition {
  type Members = Record<string | number, unknown>;
  const copy = structuredClone(definition);
  const owner = missing.path
    .slice(0, -1)
    .reduce((members, key) => members[key] as Members, copy as Members);
  const key = missing.path.at(-1)!;
  owner[key] = rewrite((owner[key] as string | undefined) ?? "");
  return copy;
}

/** A copy of the definition that names another sheet or column for one that has gone. */
export const replaceMissing = <Definition>(
  definition: Definition,
  missing: MissingPart,
  replacement: string,
): Definition => rewritten(definition, missing, (text) => mend(text, missing, replacement));
