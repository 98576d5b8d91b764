import { paletteColors, type ColorScheme } from "../scales/palettes.ts";
import { toHex } from "../scales/rgba.ts";

export const seriesColors = (scheme: ColorScheme): string[] =>
  paletteColors("distinct", scheme).map(toHex);
