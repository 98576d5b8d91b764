import type { TextStyleSpec } from "#shared/api/reports/values.ts";

import type { Picture } from "../drawing.ts";
import type { FontSet } from "../fonts/types.ts";
import type { Block } from "./block.ts";
import type { Document, DocumentElement } from "./document.ts";
import type { Effort } from "./effort.ts";
import type { Reference } from "./marks.ts";
import type { Look } from "./text/look.ts";
import { inherit, type Style } from "./theme.ts";

/** What all the elements of one report share. */
export interface Report {
  document: Document;
  fonts: FontSet;
  accent: string;
  looks: Map<string, Look>;
  /** The ids that links lead to. */
  targets: Set<string>;
  effort: Effort;
  blockOf(element: DocumentElement, context: Context): Block;
}

/** What an element inherits from those around it. */
export interface Context {
  report: Report;
  style: Style;
  /** A new name for an anchor: the same each time that a section is laid out. */
  newAnchor(): string;
  /** Where everything landed the last time. To ask is to have the section laid out again. */
  references(): readonly Reference[];
  /** Replaces `{page}` and its like, where they apply. */
  fillFields?: ((text: string) => string) | undefined;
}

export function styled(context: Context, ...styles: (TextStyleSpec | undefined)[]): Context {
  return { ...context, style: styles.reduce(inherit, context.style) };
}

export function pictureOf(source: string, { report }: Context): Picture {
  const picture = report.document.pictures.get(source);
  if (!picture) throw new Error(`The picture ${source.slice(0, 80)} was not bound.`);
  return picture;
}
