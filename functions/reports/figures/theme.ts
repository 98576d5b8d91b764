// The site's light theme, which web/src/styles/tokens.css defines. A test keeps the two alike.
import { LINE, MUTED, SURFACE, TEXT } from "#shared/charts/theme.ts";
import type { MapPalette } from "#shared/maps/palette.ts";
import { parseColor, toHex } from "#shared/scales/rgba.ts";

export const ink = { surface: "#ffffff", line: "#e2e6e9", text: "#1a2127", muted: "#56616b" };

export const mapPalette: MapPalette = {
  scheme: "light",
  water: "#dde7ed",
  text: ink.text,
  selection: "#d1420a",
  land: "#fbfaf7",
  border: "#bcc5cb",
  label: "#6b757d",
  font: "",
  pointOutline: "#ffffffb3",
  density: ["#2a9da3", "#147487", "#164e75", "#1c2a5c", "#170b30"],
};

const named = new Map([
  [SURFACE, ink.surface],
  [LINE, ink.line],
  [TEXT, ink.text],
  [MUTED, ink.muted],
  ["currentColor", ink.text],
]);

/** A colour of the site as the writers take it. A fainter colour costs far less than a faint group. */
export function printed(color: string, opacity = 1): string {
  const hex = named.get(color) ?? color;
  if (opacity === 1) return hex;
  const [red, green, blue, alpha] = parseColor(hex);
  return toHex([red, green, blue, Math.round(alpha * opacity)]);
}
