import { setImmediate } from "node:timers/promises";
import { PDFDocument, PDFName, PDFPageLeaf, type PDFRef } from "pdf-lib";
import type { LinkOperation } from "../../drawing.ts";
import { isSet } from "../check-output.ts";
import { decimal } from "../values.ts";
import type { Writer, WriterContext } from "../writer.ts";
import { Content } from "./content.ts";
import { addLinks, addOutline, type Destinations } from "./navigation.ts";
import { addObject, addStream, textString } from "./objects.ts";
import { encrypt, information, preferences } from "./options.ts";
import { Resources } from "./resources.ts";

interface AddedPage {
  ref: PDFRef;
  leaf: PDFPageLeaf;
  height: number;
  links: readonly LinkOperation[];
}

export async function pdfWriter({ options, subsets, anchors }: WriterContext): Promise<Writer> {
  const document = await PDFDocument.create({ updateMetadata: false });
  const { context, catalog } = document;
  const resources = new Resources(context, subsets);
  const tree = catalog.Pages();
  const treeRef = context.getObjectRef(tree)!;
  const pages: AddedPage[] = [];

  const destinationOf: Destinations = (anchor) => {
    const place = anchors.get(anchor);
    if (!place) return undefined;
    const { ref, height } = pages[place.page]!;
    return [ref, "XYZ", decimal(place.x), decimal(height - place.y), null];
  };

  return {
    async addPage({ width, height, operations, links }) {
      const content = new Content(resources);
      const operators = content.write(operations, [1, 0, 0, -1, 0, height]);
      const entries = context.obj({
        Type: "Page",
        Parent: treeRef,
        MediaBox: [0, 0, decimal(width), decimal(height)],
        Resources: content.used,
        Contents: addStream(context, operators),
      });
      const leaf = PDFPageLeaf.fromMapWithContext(entries.asMap(), context, false);
      const ref = context.register(leaf);
      // The document's own `addPage` walks all the pages before each new one.
      tree.pushLeafNode(ref);
      pages.push({ ref, leaf, height, links });
      // Lets the process answer other requests.
      await setImmediate();
    },

    finish(outline) {
      resources.embedFonts();
      for (const { leaf, height, links } of pages) {
        const annotations = addLinks(context, links, height, destinationOf);
        if (annotations.length > 0) leaf.set(PDFName.Annots, context.obj(annotations));
      }
      // pdf-lib encrypts streams but not strings. So every string goes into an object stream, and
      // none straight into the catalog or a page, which stay outside them.
      const language = options.properties?.language;
      const entries = context.obj({
        ...preferences(options, pages.length),
        Lang: language && context.register(textString(language)),
        Outlines: outline.length > 0 ? addOutline(context, outline, destinationOf) : undefined,
      });
      for (const [key, value] of entries.entries()) catalog.set(key, value);
      context.trailerInfo.Info = addObject(context, information(options.properties));
      if (options.security && isSet(options.security)) encrypt(document, options.security);
      return document.save({
        useObjectStreams: true,
        addDefaultPage: false,
        updateFieldAppearances: false,
        objectsPerTick: 2000,
      });
    },
  };
}
