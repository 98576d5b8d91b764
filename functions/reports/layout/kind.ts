import type { BoxSpec } from "#shared/api/reports/box.ts";
import type { TextStyleSpec } from "#shared/api/reports/values.ts";
import type { Block } from "./block.ts";
import type { Context } from "./context.ts";
import type { DocumentElement } from "./document.ts";

export type ElementOf<Kind> = Extract<DocumentElement, { kind: Kind }>;

/** How one kind of element is laid out. Its box, its style and its marks are seen to for it. */
export interface ElementKind<Element> {
  /** Its usual style, which the element's own overrides. */
  style?(element: Element, context: Context): TextStyleSpec;
  /** What lies inside its box. */
  block(element: Element, context: Context): Block;
  /** Members of the box that this kind has its own use for. */
  overrides?: BoxSpec;
  /** What happens to the box as a whole. */
  around?(box: Block, element: Element): Block;
}
