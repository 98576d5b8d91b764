import type { Align, TextStyleSpec } from "#shared/api/reports/values.ts";

/** A text style with nothing left to inherit. */
export interface Style {
  font: string | undefined;
  size: number;
  bold: boolean;
  italic: boolean;
  underline: boolean;
  strike: boolean;
  color: string;
  lineHeight: number;
  align: Align | "justify";
}

export const colors = {
  text: "#1a2127",
  muted: "#56616b",
  line: "#d5dbdf",
  strongLine: "#848e97",
  tint: "#f1f4f5",
  accent: "#0b6e75",
  stamp: "#b3261e",
} as const;

export const baseStyle: Style = {
  font: undefined,
  size: 10,
  bold: false,
  italic: false,
  underline: false,
  strike: false,
  color: colors.text,
  lineHeight: 1.45,
  align: "left",
};

/** Tables are set smaller and tighter than the text around them. */
export const tableSetting = {
  scale: 0.9,
  lineHeight: 1.3,
  paddingX: 6,
  paddingY: 3.2,
  /** A table is scaled down this far rather than continue its columns on further pages. */
  leastScale: 0.85,
} as const;

export function inherit(style: Style, own: TextStyleSpec | undefined): Style {
  if (!own) return style;
  return {
    font: own.font ?? style.font,
    size: own.size ?? style.size,
    bold: own.bold ?? style.bold,
    italic: own.italic ?? style.italic,
    underline: own.underline ?? style.underline,
    strike: own.strike ?? style.strike,
    color: own.color ?? style.color,
    lineHeight: own.lineHeight ?? style.lineHeight,
    align: own.align ?? style.align,
  };
}

/** How much of the spare room lies before content with this alignment. */
export const shareBefore = {
  left: 0,
  justify: 0,
  top: 0,
  center: 0.5,
  middle: 0.5,
  right: 1,
  bottom: 1,
} as const;

/** The space around what stands apart from the running text, such as a table or a picture. */
export const setApart = ({ size }: Style) => ({ spaceBefore: size, spaceAfter: size * 1.3 });
