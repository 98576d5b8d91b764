const MAX_LENGTH = 31;
/** Excel keeps this name for its record of changes. */
const RESERVED = "history";

function fitted(name: string, suffix: string): string {
  const cut = name.slice(0, MAX_LENGTH - suffix.length);
  // The cut may have split a surrogate pair.
  return cut.replace(/[[\]:*?/\\\p{Cc}\p{Cs}\ufffe\uffff]|^'|'$/gu, "_") + suffix;
}

/** Names that Excel accepts: short, without its special characters, and unique in any case. */
export function sheetNames(names: readonly string[]): string[] {
  const taken = new Set([RESERVED]);
  return names.map((name) => {
    let valid = fitted(name, "");
    for (let count = 2; taken.has(valid.toLowerCase()); count++) {
      valid = fitted(name, ` (${count})`);
    }
    taken.add(valid.toLowerCase());
    return valid;
  });
}
