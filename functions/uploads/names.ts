import { limits } from "#shared/limits.ts";

export const UNTITLED = "Untitled";

/** What a file's sheet and new workbook are called: its name without folder and extension. */
export function titleOf(filename: string): string {
  const lastPart = filename.split(/[/\\]/).at(-1)!;
  const title = lastPart
    .replace(/(?<=.)\.[a-z][a-z0-9]*(\.gz)?\s*$/i, "")
    .replace(/\p{Cc}+/gu, " ")
    .trim()
    .slice(0, limits.nameLength)
    // The cut may have split a surrogate pair.
    .replace(/\p{Cs}$/u, "")
    .trimEnd();
  return title || UNTITLED;
}
