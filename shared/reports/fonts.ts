const PACKAGES = "@expo-google-fonts";

function font(name: string, family: string, style: string) {
  const file = `${family}_${style}.ttf`;
  return { file, module: `${PACKAGES}/${name}/${style}/${file}` };
}

/** The build copies these from their packages to `FONT_FOLDER` in the function app. */
export const builtInFonts = {
  regular: font("noto-sans", "NotoSans", "400Regular"),
  bold: font("noto-sans", "NotoSans", "700Bold"),
  italic: font("noto-sans", "NotoSans", "400Regular_Italic"),
  boldItalic: font("noto-sans", "NotoSans", "700Bold_Italic"),
  symbols: font("noto-sans-symbols-2", "NotoSansSymbols2", "400Regular"),
  japanese: font("noto-sans-jp", "NotoSansJP", "400Regular"),
  japaneseBold: font("noto-sans-jp", "NotoSansJP", "700Bold"),
};
export type BuiltInFont = keyof typeof builtInFonts;

/** The licence asks to travel with the fonts. */
export const fontLicences = ["noto-sans", "noto-sans-symbols-2", "noto-sans-jp"].map((name) => ({
  file: `${name}-LICENSE.txt`,
  module: `${PACKAGES}/${name}/LICENSE_FONT`,
}));

export const FONT_FOLDER = "fonts";

export const BUILT_IN_FAMILY = "Noto Sans";
