import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { FontChoice, Warning } from "../drawing.ts";
import { BUILT_IN_FAMILY, type BuiltInFont } from "#shared/reports/fonts.ts";
import { builtInFont, FontFile } from "./font-file.ts";
import { FallbackTypeface, type FontChain } from "./typeface.ts";
import type { FontSet, OwnFont } from "./types.ts";

/** By the number that `styleOf` gives. */
const STYLES = ["regular", "italic", "bold", "boldItalic"] as const;
const STYLE_NAMES = ["regular", "italic", "bold", "bold italic"];

const styleOf = ({ bold, italic }: FontChoice): number => (bold ? 2 : 0) + (italic ? 1 : 0);

/** Its fonts by style. */
type Family = (FontFile | undefined)[];

/** The wanted style, or else the other slant, the other weight, or both. */
const nearest = (family: Family, style: number): FontFile =>
  (family[style] ?? family[style ^ 1] ?? family[style ^ 2] ?? family[style ^ 3])!;

const builtIn = (key: BuiltInFont) => () => builtInFont(key);

/** The built-in fonts and the owner's, for one report. */
export class Fonts implements FontSet {
  /** About styles that were asked for and that a family lacks. */
  readonly warnings: Warning[] = [];

  readonly #families = new Map<string, Family>();
  readonly #typefaces = new Map<string, (FallbackTypeface | undefined)[]>();

  constructor(own: readonly OwnFont[] = []) {
    for (const font of own) {
      const family = this.#families.get(font.family) ?? [];
      family[styleOf(font)] = new FontFile(font.name, font.bytes);
      this.#families.set(font.family, family);
    }
  }

  typeface(choice: FontChoice): FallbackTypeface {
    const name = choice.family ?? BUILT_IN_FAMILY;
    let styles = this.#typefaces.get(name);
    if (!styles) this.#typefaces.set(name, (styles = []));
    const style = styleOf(choice);
    return (styles[style] ??= new FallbackTypeface(this.#chain(name, style), builtIn("regular")));
  }

  #chain(name: string, style: number): FontChain {
    const general: FontChain = [
      builtIn(STYLES[style]!),
      // Before the Japanese font, so that an owner's Chinese font draws the characters they share.
      ...[...this.#families.values()].map((family) => () => nearest(family, style)),
      builtIn("symbols"),
      builtIn(style >= styleOf({ bold: true }) ? "japaneseBold" : "japanese"),
    ];
    const family = this.#families.get(name);
    if (!family) {
      if (name === BUILT_IN_FAMILY) return general;
      const known = [BUILT_IN_FAMILY, ...this.#families.keys()].map(quote).join(", ");
      throw new Problem(
        422,
        "unknown-font",
        `There is no font family ${quote(name)}. Add it to the report's fonts, or choose from ${known}.`,
      );
    }
    if (!family[style]) {
      this.warnings.push({
        code: "missing-font-style",
        detail:
          `The family ${quote(name)} has no ${STYLE_NAMES[style]!} font, so ` +
          `${quote(nearest(family, style).name)} stands in. Add that style to the report's fonts.`,
      });
    }
    return [() => nearest(family, style), ...general];
  }
}
