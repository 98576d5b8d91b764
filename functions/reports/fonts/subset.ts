import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import type { TextStyle, Warning } from "../drawing.ts";
import type { FontFile } from "./font-file.ts";
import type { Fonts } from "./font-set.ts";
import { asBuffer } from "../as-buffer.ts";
import { MISSING_GLYPH, plainGlyph, type Glyph } from "./shaping.ts";
import { glyphWarnings, type Sighting } from "./warnings.ts";

declare module "@cantoo/fontkit" {
  interface Subset {
    /** The font's own ids, in the subset's order. */
    glyphs: number[];
  }
}

/** A font holds 65,535, and some glyphs bring the parts that they are made of. */
const MOST_GLYPHS = 60_000;

/**
 * The glyphs of a font that a document uses, numbered afresh. A shape that stands for several
 * characters, as the box does, has a number for each, so that copied text is what was written.
 */
export class Subset {
  readonly glyphs: Glyph[];
  readonly #numbers = new Map<string, number>();

  constructor(readonly font: FontFile) {
    this.glyphs = [plainGlyph(font, MISSING_GLYPH, "")];
  }

  get isCff(): boolean {
    return this.font.tables.has("CFF ");
  }

  numberOf(glyph: Glyph): number {
    const key = `${glyph.id} ${glyph.text}`;
    let number = this.#numbers.get(key);
    if (number === undefined) {
      if (this.glyphs.length > MOST_GLYPHS) {
        throw new Problem(
          422,
          "too-many-characters",
          `The report has more than ${formatCount(MOST_GLYPHS)} different characters. Split it up.`,
        );
      }
      number = this.glyphs.push(glyph) - 1;
      this.#numbers.set(key, number);
    }
    return number;
  }

  /** A bare CFF table, or a TrueType font with only the tables that draw. */
  outlines(): Buffer {
    return this.font.read((font) => {
      const subset = font.createSubset();
      // `includeGlyph` would merge the glyphs that share a shape.
      for (const { id } of this.glyphs.slice(1)) subset.glyphs.push(id);
      return asBuffer(subset.encode());
    });
  }
}

export interface NumberedGlyph extends Glyph {
  subset: Subset;
  number: number;
}

/** Turns a document's text into glyphs, and keeps track of those that it must embed. */
export class Subsets {
  /** The page being written, from 1. */
  page = 1;

  readonly #subsets = new Map<FontFile, Subset>();
  readonly #numbered = new Map<Glyph, NumberedGlyph>();
  readonly #sightings: Sighting[] = [];

  constructor(private readonly fonts: Fonts) {}

  /** The text in runs that each have one font. */
  runs(text: string, style: TextStyle): NumberedGlyph[][] {
    const runs: NumberedGlyph[][] = [];
    let run: NumberedGlyph[] = [];
    for (const glyph of this.fonts.typeface(style).glyphs(text)) {
      if (glyph.font !== run[0]?.font) runs.push((run = []));
      run.push(this.#numbered.get(glyph) ?? this.#number(glyph));
    }
    return runs;
  }

  warnings(): Warning[] {
    return [...glyphWarnings(this.#sightings), ...this.fonts.warnings];
  }

  #number(glyph: Glyph): NumberedGlyph {
    const subset = this.#subsets.get(glyph.font) ?? new Subset(glyph.font);
    this.#subsets.set(glyph.font, subset);
    const count = subset.glyphs.length;
    const numbered = { ...glyph, subset, number: subset.numberOf(glyph) };
    if (numbered.number === count) this.#sightings.push({ glyph, page: this.page });
    this.#numbered.set(glyph, numbered);
    return numbered;
  }
}
