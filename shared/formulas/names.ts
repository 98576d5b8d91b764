import { limits } from "../limits.ts";
import { SHEET_ROWS } from "./addresses.ts";

/** Names are the same if their keys are. */
export const nameKey = (name: string): string => name.toUpperCase();

export function looksLikeAddress(text: string): boolean {
  const row = Number(/^[A-Z]{1,3}(\d+)$/i.exec(text)?.[1]);
  return row >= 1 && row <= SHEET_ROWS;
}

/** Why `name` cannot be a defined name, or `undefined` if it can. */
export function nameFault(name: string): string | undefined {
  if (name === "" || name.length > limits.nameLength) {
    return `A name has 1 to ${limits.nameLength} characters.`;
  }
  if (!/^[\p{L}_\\]/u.test(name)) return "A name starts with a letter, _ or \\.";
  const stranger = /[^\p{L}\p{M}\p{Nd}._\\]/u.exec(name)?.[0];
  if (stranger !== undefined) {
    const found = /\s/.test(stranger) ? "a space" : `"${stranger}"`;
    return `A name cannot hold ${found}. Use letters, digits, ".", "_" or "\\".`;
  }
  if (looksLikeAddress(name)) return `"${name}" is the address of a cell. Add a "_" to it.`;
  if (/^(?:[RC]$|RC$|(?:RC|[RC])0*[1-9])/i.test(name)) {
    return `"${name}" reads as a row or a column in R1C1 notation. Start it differently.`;
  }
  if (/^(?:TRUE|FALSE)$/i.test(name)) return `"${name}" is a value. Choose another name.`;
  return undefined;
}
