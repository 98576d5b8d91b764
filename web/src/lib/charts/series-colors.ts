import { paletteColors, type ColorScheme } from "#shared/scales/palettes.ts";
import { toHex } from "#shared/scales/rgba.ts";

export const seriesColors = (scheme: ColorScheme): string[] =>
  paletteColors("distinct", scheme).map(toHex);
