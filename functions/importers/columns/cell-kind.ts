import { readDate } from "#shared/parsing/dates.ts";
import { readNumber } from "#shared/parsing/numbers.ts";
import { isNullWord, isPlaceholder, readBoolean } from "./words.ts";

export type CellKind = "missing" | "number" | "date" | "boolean" | "text";

/** What one cell looks like on its own. Enough to tell a header from data, not to type a column. */
export function cellKind(text: string): CellKind {
  if (isPlaceholder(text) || isNullWord(text)) return "missing";
  if (readNumber(text, ".") ?? readNumber(text, ",")) return "number";
  if (readDate(text)) return "date";
  return readBoolean(text) === undefined ? "text" : "boolean";
}
