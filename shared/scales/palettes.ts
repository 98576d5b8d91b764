import { parseColor, type Rgba } from "./rgba.ts";

export type ColorScheme = "light" | "dark";

interface NamedPalette {
  label: string;
  kind: "distinct" | "sequential" | "diverging";
  light: string;
  /** Where the colours for a light page would sink into a dark one. */
  dark?: string;
}

/** All stay apart for the common kinds of colour blindness, but `spectrum`. */
export const palettes = {
  // The hues of Okabe and Ito's palette, with three more.
  distinct: {
    label: "Distinct",
    kind: "distinct",
    light: "0072b2 e69f00 009e73 cc79a7 56b4e9 d55e00 5d3a9b b8a800 882255 3d4852",
    dark: "3d9be0 e69f00 1fb98b cc79a7 9ad5f7 f0742a a58be8 f0e442 c2477f dfe5ea",
  },
  // Paul Tol's "muted" and "light" schemes.
  muted: {
    label: "Muted",
    kind: "distinct",
    light: "cc6677 332288 ddcc77 117733 88ccee 882255 44aa99 999933 aa4499",
    dark: "77aadd ee8866 eedd88 ffaabb 99ddff 44bb99 bbcc33 aaaa00 dddddd",
  },
  ocean: {
    label: "Ocean",
    kind: "sequential",
    light: "a5dbb7 4fb8b4 2389ae 26549c 1d1f63",
    dark: "33509e 2b83b5 3fb5b6 9cdcae f3f7b5",
  },
  ember: {
    label: "Ember",
    kind: "sequential",
    light: "f7c85c f08a3c d3484a 92236b 45125e",
    dark: "6b2a8c b53679 e85d50 fa9f45 fbe98a",
  },
  viridis: {
    label: "Viridis",
    kind: "sequential",
    light: "440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725",
  },
  heat: {
    label: "Heat",
    kind: "sequential",
    light: "0d0887 7e03a8 cc4778 f89540 f0f921",
    dark: "4b2fb0 9c27b0 d6517d f89540 f0f921",
  },
  blues: {
    label: "Blues",
    kind: "sequential",
    light: "c3dcf1 7fb3de 3f84c2 1a569b 0a2c62",
    dark: "234a7d 2f6fb3 559bdb 96c6f0 dcedfc",
  },
  terrain: {
    label: "Terrain",
    kind: "sequential",
    light: "1f4e5f 3b7f62 8aa55b d3bf7f f5ecd9",
  },
  "blue-red": {
    label: "Blue to red",
    kind: "diverging",
    light: "1f5fa8 74add1 e3e0da ee9468 b2182b",
  },
  "purple-green": {
    label: "Purple to green",
    kind: "diverging",
    light: "762a83 b58fc6 e3e0da 7fbf7b 1b7837",
  },
  spectrum: {
    label: "Spectrum",
    kind: "sequential",
    light: "2c3fd6 1fb5e0 3cc45a f5dc2a f28c1e d7191c",
  },
} satisfies Record<string, NamedPalette>;

export type PaletteName = keyof typeof palettes;
export const paletteNames = Object.keys(palettes) as [PaletteName, ...PaletteName[]];

/** For the categories that the palette does not reach. */
export const OTHER_COLOR = parseColor("#8d969e");

export function paletteColors(
  palette: PaletteName | readonly string[],
  scheme: ColorScheme,
): Rgba[] {
  if (typeof palette !== "string") return palette.map(parseColor);
  const named: NamedPalette = palettes[palette];
  return (named[scheme] ?? named.light).split(" ").map((digits) => parseColor(`#${digits}`));
}
