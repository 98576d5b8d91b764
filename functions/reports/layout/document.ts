import type { BoxSpec } from "#shared/api/reports/box.ts";
import type { StaticElement } from "#shared/api/reports/elements.ts";
import type { Section } from "#shared/api/reports/section.ts";
import type { TextStyleSpec } from "#shared/api/reports/values.ts";
import type { Operation, Picture } from "../drawing.ts";
import type { FontSet } from "../fonts/types.ts";

export interface Size {
  width: number;
  height: number;
}

/** A chart or a map. It prefers its own size, and draws itself into the one that it is given. */
export interface FigureElement extends BoxSpec {
  kind: "figure";
  figure: Size & { draw(size: Size, fonts: FontSet): readonly Operation[] };
}

export type DocumentElement = StaticElement<FigureElement>;
export type DocumentSection = Section<DocumentElement>;

/** A report with its data in it: all that layout needs, besides fonts. */
export interface Document {
  style?: TextStyleSpec | undefined;
  accent?: string | undefined;
  /** Decides the order of the index, and the decimal sign of numbers in tables. */
  culture?: string | undefined;
  sections: readonly DocumentSection[];
  /** By `source`: every picture that an element or a tree's node names. */
  pictures: ReadonlyMap<string, Picture>;
}
