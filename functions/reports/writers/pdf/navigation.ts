import { PDFHexString, type PDFContext, type PDFRef } from "pdf-lib";
import type { LinkOperation } from "../../drawing.ts";
import type { OutlineEntry } from "../navigation.ts";
import { decimal } from "../values.ts";
import { addObject, textString, type Entries } from "./objects.ts";

/** Where an anchor is, if any page has it. */
export type Destinations = (anchor: string) => Entries[string];

export function addLinks(
  context: PDFContext,
  links: readonly LinkOperation[],
  pageHeight: number,
  destinationOf: Destinations,
): PDFRef[] {
  return links.flatMap(({ x, y, width, height, to }) => {
    const target: Entries =
      "url" in to
        ? { A: { S: "URI", URI: PDFHexString.of(Buffer.from(to.url).toString("hex")) } }
        : { Dest: destinationOf(to.anchor) };
    if (!target.A && !target.Dest) return [];
    const corners = [x, pageHeight - y - height, x + width, pageHeight - y];
    return addObject(context, {
      Type: "Annot",
      Subtype: "Link",
      Rect: corners.map((value) => decimal(value)),
      Border: [0, 0, 0],
      ...target,
    });
  });
}

/** The top level starts open, and the levels below it closed. */
export function addOutline(
  context: PDFContext,
  outline: readonly OutlineEntry[],
  destinationOf: Destinations,
): PDFRef {
  const addLevel = (entries: readonly OutlineEntry[], parent: PDFRef, isTop: boolean): Entries => {
    const refs = entries.map(() => context.nextRef());
    for (const [index, { title, anchor, children }] of entries.entries()) {
      const item = context.obj({
        Title: textString(title),
        Dest: destinationOf(anchor),
        Parent: parent,
        Prev: refs[index - 1],
        Next: refs[index + 1],
        ...addLevel(children, refs[index]!, false),
        Count: (isTop ? children.length : -children.length) || undefined,
      });
      context.assign(refs[index]!, item);
    }
    return { First: refs[0], Last: refs.at(-1) };
  };
  const root = context.nextRef();
  const shown = outline.reduce((count, { children }) => count + 1 + children.length, 0);
  const ends = addLevel(outline, root, true);
  context.assign(root, context.obj({ Type: "Outlines", ...ends, Count: shown }));
  return root;
}
