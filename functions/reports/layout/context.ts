import type { TextStyleSpec } from "#shared/api/reports/values.ts";
import { Problem } from "#shared/problem.ts";
import type { Picture } from "../drawing.ts";
import type { FontSet } from "../fonts/types.ts";
import type { Block } from "./block.ts";
import type { Document, DocumentElement } from "./document.ts";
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

const TRIALS_AT_FIRST = 300_000;
const TRIALS_PER_ITEM = 200;

/** Elements that try their content more than once multiply when nested. This bounds the product. */
export class Effort {
  #left = TRIALS_AT_FIRST;

  /** For each element and each page. */
  earn(): void {
    this.#left += TRIALS_PER_ITEM;
  }

  spend(): void {
    if (--this.#left >= 0) return;
    throw new Problem(
      422,
      "layout-too-complex",
      "The report has too many ways to be laid out. Nest fewer columns, containers with " +
        "conditions and keepTogether elements inside each other.",
    );
  }
}
