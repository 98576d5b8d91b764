import { formatCount, plural } from "#shared/wording.ts";
import type { Warning } from "../drawing.ts";
import { MISSING_GLYPH, type Glyph } from "./shaping.ts";

const MOST_LISTED = 20;

/** These run from right to left, or join or reorder their letters. */
const UNSHAPED_SCRIPTS = [
  ...["Arabic", "Hebrew", "Syriac", "Thaana", "Nko", "Samaritan", "Mandaic", "Adlam"],
  ...["Devanagari", "Bengali", "Gurmukhi", "Gujarati", "Oriya", "Tamil", "Telugu", "Kannada"],
  ...["Malayalam", "Sinhala", "Thai", "Lao", "Tibetan", "Myanmar", "Khmer", "Mongolian"],
  ...["Balinese", "Javanese"],
].map((name) => ({ name, letters: new RegExp(`(?=\\p{L})\\p{Script=${name}}`, "u") }));

/** A glyph, and the first page that has it. */
export interface Sighting {
  glyph: Glyph;
  page: number;
}

export function glyphWarnings(sightings: readonly Sighting[]): Warning[] {
  const inOrder = sightings.toSorted((one, other) => one.page - other.page);
  return [...missingCharacters(inOrder), ...unshapedScripts(inOrder)];
}

function describe({ glyph: { text }, page }: Sighting): string {
  const code = text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  return `U+${code}${/\p{C}/u.test(text) ? "" : ` ${text}`} (page ${page})`;
}

function missingCharacters(sightings: readonly Sighting[]): Warning[] {
  const missing = sightings.filter(({ glyph }) => glyph.id === MISSING_GLYPH);
  if (missing.length === 0) return [];
  const listed = missing.slice(0, MOST_LISTED).map(describe).join(", ");
  const rest = missing.length - MOST_LISTED;
  const detail =
    `No font has ${plural(missing.length, "character")}, drawn as a box instead: ` +
    `${listed}${rest > 0 ? ` and ${formatCount(rest)} more` : ""}. ` +
    "Add a font that has them to the report.";
  return [{ code: "missing-characters", detail }];
}

function unshapedScripts(sightings: readonly Sighting[]): Warning[] {
  const found = UNSHAPED_SCRIPTS.flatMap(({ name, letters }) => {
    const first = sightings.find(({ glyph }) => letters.test(glyph.text));
    return first ? [`${name} (page ${first.page})`] : [];
  });
  if (found.length === 0) return [];
  const detail =
    `Text in ${found.join(", ")} may read wrongly: reports set letters one by one from left to ` +
    "right, without joining or reordering them. Use a picture where it must be exact.";
  return [{ code: "unsupported-script", detail }];
}
