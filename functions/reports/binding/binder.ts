import type { z } from "zod";
import { boxShape, type BoxSpec } from "#shared/api/reports/box.ts";
import type { ReportElement } from "#shared/api/reports/elements.ts";
import type { DocumentElement } from "../layout/document.ts";
import type { Context } from "./context.ts";

export type ElementOf<Kind> = Extract<ReportElement, { kind: Kind }>;

/** Turns one kind of element into static ones. The element's box has its fields filled in. */
export type Binder<Kind> = (
  element: ElementOf<Kind>,
  context: Context,
  bindAll: BindAll,
) => Promise<DocumentElement[]>;

export type BindAll = (
  elements: readonly ReportElement[],
  context: Context,
) => Promise<DocumentElement[]>;

/** The members of a value that a shape describes. */
export function membersOf<Shape extends z.ZodRawShape>(value: object, shape: Shape) {
  const members = Object.entries(value).filter(([key]) => Object.hasOwn(shape, key));
  return Object.fromEntries(members) as Partial<z.infer<z.ZodObject<Shape>>>;
}

export const boxOf = (element: BoxSpec): BoxSpec => membersOf(element, boxShape);

/** Elements as one, so that a divider or a row does not part them. */
export function together(content: DocumentElement[], box: BoxSpec = {}): DocumentElement[] {
  const isBare = content.length <= 1 && Object.keys(box).length === 0;
  return isBare ? content : [{ kind: "container", ...box, content }];
}

export const caption = (text: string): DocumentElement => ({ kind: "text", role: "caption", text });
