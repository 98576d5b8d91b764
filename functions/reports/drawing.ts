/**
 * What layout makes and the writers take. Lengths are points (1/72 inch) from the top left corner of
 * the page, with y growing downwards. Angles are degrees, clockwise.
 *
 * Nothing here is changed once made, so an operation, a style, a pen or a whole group may be shared
 * between any number of places. Share them: the writers work each one out only once.
 */

/** `#rgb`, `#rgba`, `#rrggbb`, `#rrggbbaa`, `rgb(…)` or `rgba(…)`. */
export type Colour = string;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** As in SVG: x' = ax + cy + e, y' = bx + dy + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** Each step of a path is a verb followed by its coordinates: 2, 2, 6 and none. */
export const verbs = { move: 0, line: 1, curve: 2, close: 3 } as const;

/** Verbs and coordinates in one flat list. `paths.ts` builds them. */
export type Path = readonly number[];

export interface GradientStop {
  /** From 0 to 1. */
  offset: number;
  colour: Colour;
}

/** A gradient's coordinates are those of the path that it fills. Its end colours go on for ever. */
export type Gradient =
  | {
      kind: "linear";
      x1: number;
      y1: number;
      x2: number;
      y2: number;
      stops: readonly GradientStop[];
    }
  | { kind: "radial"; x: number; y: number; radius: number; stops: readonly GradientStop[] };

export type Fill = Colour | Gradient;

export interface Pen {
  colour: Colour;
  width: number;
  /** Lengths of dashes and gaps in turn, in points. */
  dash?: readonly number[] | undefined;
  /** `butt` unless given. */
  cap?: "butt" | "round" | "square" | undefined;
  /** `miter` unless given. */
  join?: "miter" | "round" | "bevel" | undefined;
}

export interface FontChoice {
  /** One of the owner's families. Without it, the built-in Noto Sans. */
  family?: string | undefined;
  bold?: boolean | undefined;
  italic?: boolean | undefined;
}

export interface TextStyle extends FontChoice {
  size: number;
  colour: Colour;
}

/** Text on one line. The writers choose a font for each character, as `Typeface.width` does. */
export interface TextOperation {
  kind: "text";
  /** The left end of the baseline. */
  x: number;
  y: number;
  text: string;
  style: TextStyle;
}

export interface PathOperation {
  kind: "path";
  path: Path;
  fill?: Fill | undefined;
  pen?: Pen | undefined;
  /** Fills by the even-odd rule instead of the nonzero one. */
  evenOdd?: boolean | undefined;
}

/** Made by `pictures/picture.ts`. One object is embedded once, however often it is drawn. */
export interface Picture {
  format: "png" | "jpeg";
  bytes: Uint8Array;
  /** In pixels, the right way up. */
  width: number;
  height: number;
  /** How the stored pixels are turned or mirrored, as EXIF counts: 1 is not at all. */
  orientation: number;
  /** What errors call it. */
  name: string;
}

/** The picture is stretched to the box. */
export interface PictureOperation extends Box {
  kind: "picture";
  picture: Picture;
}

export interface GroupOperation {
  kind: "group";
  operations: readonly Operation[];
  transform?: Matrix | undefined;
  /** From 0 to 1, for the group as a whole: its parts do not show through each other. */
  opacity?: number | undefined;
  /** In the coordinates of the group's operations, by the nonzero rule. */
  clip?: Path | undefined;
}

/** An area to click. It draws nothing. A link to an anchor that no page has is left out. */
export interface LinkOperation extends Box {
  kind: "link";
  to: { url: string } | { anchor: string };
}

/** A place that links and bookmarks lead to. Of two with one name, the first counts. */
export interface AnchorOperation {
  kind: "anchor";
  name: string;
  x: number;
  y: number;
}

export type Operation =
  | TextOperation
  | PathOperation
  | PictureOperation
  | GroupOperation
  | LinkOperation
  | AnchorOperation;

export interface Page {
  width: number;
  height: number;
  /** From back to front. The writers read this once, so it may be a getter that makes them late. */
  readonly operations: readonly Operation[];
}

export interface Bookmark {
  title: string;
  anchor: string;
  children?: readonly Bookmark[] | undefined;
}

export interface Drawing {
  pages: readonly Page[];
  bookmarks: readonly Bookmark[];
}

/** Something that a reader of the file should know did not come out as asked. */
export interface Warning {
  code: string;
  detail: string;
}
