import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create, type Font } from "@cantoo/fontkit";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { builtInFonts, FONT_FOLDER, type BuiltInFont } from "#shared/reports/fonts.ts";
import { ReadingLimit } from "./reading-limit.ts";
import { isSfnt, readTables, type Tables } from "./sfnt.ts";

/** The bits of `fsType`, in which a font's maker says how it may be embedded. */
const licence = { restricted: 0x2, print: 0x4, edit: 0x8, whole: 0x100, bitmaps: 0x200 };

/** One font. All its lengths are shares of the size. */
export class FontFile {
  readonly tables: Tables;
  readonly postscriptName: string;
  readonly #font: Font;
  readonly #limit = new ReadingLimit();

  /** @param name What errors call it. */
  constructor(
    readonly name: string,
    bytes: Uint8Array,
    { isTrusted = false } = {},
  ) {
    if (!isSfnt(bytes)) throw this.#invalid("is not a single TrueType or OpenType font");
    this.tables = this.#guard(() => readTables(bytes));
    if (!this.tables.has("glyf") && !this.tables.has("CFF ")) {
      throw this.#invalid("has no outlines that a report can embed");
    }
    this.#font = this.#guard(() => {
      const font = create(bytes);
      if ("fonts" in font || !(font.unitsPerEm > 0)) throw new Error("Not a font");
      if (!isTrusted) this.#limit.watch(font);
      // Tables are read on first use. This finds damage to those that all text needs.
      font.hasGlyphForCodePoint(0x20);
      font.createSubset().encode();
      return font;
    });
    const ownName = this.read((font) => font.postscriptName ?? "").replace(/[^\w-]/g, "");
    this.postscriptName = ownName.slice(0, 56) || "Font";
    this.#checkLicence();
  }

  /** Every use of the font goes through here, since any table or glyph may prove damaged. */
  read<T>(use: (font: Font) => T): T {
    return this.#guard(() => use(this.#font));
  }

  get unitsPerEm(): number {
    return this.#font.unitsPerEm;
  }

  /** A document with such a font may be shown and printed, but not edited. */
  get isForPrintOnly(): boolean {
    return (this.#licenceBits & (licence.print | licence.edit)) === licence.print;
  }

  get #licenceBits(): number {
    return this.#guard(() => this.tables.get("OS/2")?.readUInt16BE(8) ?? 0);
  }

  metrics() {
    return this.read((font) => {
      const share = (units: number, otherwise: number) =>
        Math.abs(units / font.unitsPerEm) || otherwise;
      const hasPost = this.tables.has("post");
      const underlineThickness = share(hasPost ? font.underlineThickness : 0, 0.05);
      return {
        ascent: share(font.ascent, 0.9),
        descent: share(font.descent, 0.25),
        capHeight: share(font.capHeight, 0.7),
        underlineOffset: share(hasPost ? font.underlinePosition : 0, 0.1) + underlineThickness / 2,
        underlineThickness,
        italicAngle: hasPost ? font.italicAngle : 0,
      };
    });
  }

  #checkLicence(): void {
    const bits = this.#licenceBits;
    const isRestricted = (bits & 0xe) === licence.restricted;
    if (!isRestricted && !(bits & (licence.whole | licence.bitmaps))) return;
    throw new Problem(
      422,
      "font-not-embeddable",
      `The licence of the font ${quote(this.name)} forbids embedding ` +
        `${isRestricted ? "it" : "a part of its outlines"} in a document. Choose another font.`,
    );
  }

  #guard<T>(work: () => T): T {
    try {
      return this.#limit.within(work);
    } catch {
      throw this.#invalid("is damaged");
    }
  }

  #invalid(reason: string): Problem {
    return new Problem(
      422,
      "invalid-font",
      `The font ${quote(this.name)} ${reason}. Upload a sound .ttf or .otf file.`,
    );
  }
}

const opened = new Map<BuiltInFont, FontFile>();

/** Read on first use and kept for the life of the process. */
export function builtInFont(key: BuiltInFont): FontFile {
  let font = opened.get(key);
  if (!font) {
    const { file, module } = builtInFonts[key];
    // Built, this code is a chunk in a folder beside the fonts. Run from source, it has packages.
    const shipped = new URL(`../${FONT_FOLDER}/${file}`, import.meta.url);
    const path = existsSync(shipped) ? shipped : createRequire(import.meta.url).resolve(module);
    font = new FontFile(file, readFileSync(path), { isTrusted: true });
    opened.set(key, font);
  }
  return font;
}
