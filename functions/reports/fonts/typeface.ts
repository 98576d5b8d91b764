import type { FontFile } from "./font-file.ts";
import { MISSING_GLYPH, plainGlyph, shapeCluster, type Glyph } from "./shaping.ts";
import type { Typeface } from "./types.ts";

/** Below this, no character is an accent or half of a pair. */
const FIRST_ACCENT = 0x300;

/** A character and its accents. No script needs more of them, and shaping many is slow. */
const CLUSTERS = /[^]\p{M}{0,8}/gu;
/** Joiners, soft hyphens, variation selectors and the like, which have no shape by design. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const BREAK = /^[\t-\r\x85\u2028\u2029]$/;
const SPACE = /^\p{Zs}$/u;

/** Fonts in the order in which they are asked for a character. Each is opened when first asked. */
export type FontChain = readonly [() => FontFile, ...(() => FontFile)[]];

export class FallbackTypeface implements Typeface {
  readonly ascent: number;
  readonly descent: number;
  readonly capHeight: number;
  readonly underlineOffset: number;
  readonly underlineThickness: number;

  readonly #clusters = new Map<string, readonly Glyph[]>();
  /** By character code. Nearly all text takes this way round the regular expression and the map. */
  readonly #latin = new Array<Glyph | undefined>(FIRST_ACCENT).fill(undefined);

  /** @param boxFont Draws the characters that no font has. */
  constructor(
    private readonly chain: FontChain,
    private readonly boxFont: () => FontFile,
  ) {
    const metrics = chain[0]().metrics();
    this.ascent = metrics.ascent;
    this.descent = metrics.descent;
    this.capHeight = metrics.capHeight;
    this.underlineOffset = metrics.underlineOffset;
    this.underlineThickness = metrics.underlineThickness;
  }

  width(text: string, size: number): number {
    let width = 0;
    for (let at = 0; at < text.length; at++) {
      const glyph = this.#latinGlyph(text.charCodeAt(at));
      if (!glyph) return this.#shape(text).reduce((sum, { advance }) => sum + advance, 0) * size;
      width += glyph.advance;
    }
    return width * size;
  }

  /** The same character gives the same object each time. */
  glyphs(text: string): Glyph[] {
    const glyphs: Glyph[] = [];
    for (let at = 0; at < text.length; at++) {
      const glyph = this.#latinGlyph(text.charCodeAt(at));
      if (!glyph) return this.#shape(text);
      glyphs.push(glyph);
    }
    return glyphs;
  }

  #latinGlyph(code: number): Glyph | undefined {
    if (code >= FIRST_ACCENT) return undefined;
    return (this.#latin[code] ??= this.#cluster(String.fromCharCode(code))[0]);
  }

  #shape(text: string): Glyph[] {
    const glyphs: Glyph[] = [];
    for (const cluster of text.match(CLUSTERS) ?? []) {
      for (const glyph of this.#cluster(cluster)) glyphs.push(glyph);
    }
    return glyphs;
  }

  #cluster(cluster: string): readonly Glyph[] {
    let glyphs = this.#clusters.get(cluster);
    if (!glyphs) {
      glyphs = this.#find(BREAK.test(cluster) ? " " : cluster.replace(INVISIBLE, ""));
      this.#clusters.set(cluster, glyphs);
    }
    return glyphs;
  }

  #find(cluster: string): readonly Glyph[] {
    if (cluster === "") return [];
    // Some fonts have an empty glyph for a control character, which would hide it.
    for (const open of /\p{Cc}/u.test(cluster) ? [] : this.chain) {
      const glyphs = shapeCluster(open(), cluster);
      if (glyphs) return glyphs;
    }
    const characters = Array.from(cluster);
    if (characters.length > 1) return characters.flatMap((character) => this.#cluster(character));
    if (SPACE.test(cluster)) return this.#cluster(" ");
    return [plainGlyph(this.boxFont(), MISSING_GLYPH, cluster)];
  }
}
