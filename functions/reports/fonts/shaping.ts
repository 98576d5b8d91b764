import type { FontFile } from "./font-file.ts";

/** A shape of a font, standing for some text. Lengths are shares of the size. */
export interface Glyph {
  font: FontFile;
  id: number;
  /** What a reader copies. Empty when the glyph before already stands for it. */
  text: string;
  /** The font's own width for it. */
  width: number;
  /** How far the next glyph starts from this one's start. */
  advance: number;
  /** How far an accent is moved to the right, and up. */
  shiftX: number;
  shiftY: number;
}

/** The box that every font has for characters that it lacks. */
export const MISSING_GLYPH = 0;

export function plainGlyph(font: FontFile, id: number, text: string): Glyph {
  const width = font.read((face) => face.getGlyph(id)!.advanceWidth) / font.unitsPerEm;
  return { font, id, text, width, advance: width, shiftX: 0, shiftY: 0 };
}

const idOf = (font: FontFile, character: string): number =>
  font.read((face) => face.glyphForCodePoint(character.codePointAt(0)!)?.id ?? MISSING_GLYPH);

/** Draws a character with its accents from one font, if that has them all. */
export function shapeCluster(font: FontFile, cluster: string): Glyph[] | undefined {
  for (const form of new Set([
    cluster.length === 1 ? cluster : cluster.normalize("NFC"),
    cluster,
  ])) {
    const ids = Array.from(form, (character) => idOf(font, character));
    if (ids.includes(MISSING_GLYPH)) continue;
    return ids.length === 1 ? [plainGlyph(font, ids[0]!, cluster)] : placeAccents(font, cluster);
  }
  return undefined;
}

function placeAccents(font: FontFile, cluster: string): Glyph[] {
  const { glyphs, positions } = font.read((face) => face.layout(cluster.normalize("NFC")));
  const characters = Array.from(cluster);
  return glyphs.map(({ id }, index) => {
    // The font may have joined or split characters. Then the first glyph stands for them all.
    const whole = index === 0 ? cluster : "";
    const text = characters.length === glyphs.length ? characters[index]! : whole;
    const { xAdvance, xOffset, yOffset } = positions![index]!;
    return {
      ...plainGlyph(font, id, text),
      advance: xAdvance / font.unitsPerEm,
      shiftX: xOffset / font.unitsPerEm,
      shiftY: yOffset / font.unitsPerEm,
    };
  });
}
