import { buffer } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { ZipFile } from "yazl";
import { escaped, XML_DECLARATION } from "../../../exports/xml-text.ts";
import { asBuffer } from "../../as-buffer.ts";
import type { Box, LinkOperation } from "../../drawing.ts";
import { rectanglePath, scaling } from "../../paths.ts";
import { decimal, matrixNumbers, memoised } from "../values.ts";
import type { Writer, WriterContext } from "../writer.ts";
import { Content, geometry } from "./content.ts";
import { DOCUMENT, DOCUMENT_FOLDER, relationshipsPart, UNITS_PER_POINT, XPS } from "./markup.ts";
import { contentTypesPart, documentParts, rootParts, type ListedPage } from "./package.ts";
import { obfuscatedFont, pictureFile, Resources } from "./resources.ts";

const ZIP_OPTIONS = { compressionLevel: 3 };
const FROM_POINTS = matrixNumbers(scaling(UNITS_PER_POINT)).join(",");

/** Unseen, but filled, since only what is painted can be clicked. */
function area({ x, y, width, height }: Box, attribute: string): string {
  const path = rectanglePath(x, y, width, height);
  return `<Path Data="${geometry(path)}" Fill="#00FFFFFF" ${attribute}/>\n`;
}

export function xpsWriter({ options, subsets, anchors }: WriterContext): Writer {
  const zip = new ZipFile();
  const file = buffer(zip.outputStream);
  const add = (part: string, content: string | Uint8Array) => {
    const bytes = typeof content === "string" ? Buffer.from(content) : asBuffer(content);
    zip.addBuffer(bytes, part.slice(1), ZIP_OPTIONS);
  };
  for (const part of [contentTypesPart(), ...rootParts(options.properties)]) add(...part);

  const resources = new Resources(subsets);
  const language = options.properties?.language ?? "und";
  const pages: ListedPage[] = [];
  /** Pages with links to anchors that have yet to come, and may never. */
  const waiting: (() => void)[] = [];

  // An anchor's own name may not be one that XML allows.
  let nameCount = 0;
  const nameOf = memoised<string, string>(() => `Anchor${++nameCount}`);
  const addressOf = (anchor: string) => `${DOCUMENT}#${nameOf(anchor)}`;
  const leadsSomewhere = ({ to }: LinkOperation) => "url" in to || anchors.has(to.anchor);
  const linkArea = (link: LinkOperation) => {
    const address = "url" in link.to ? escaped(link.to.url) : addressOf(link.to.anchor);
    return area(link, `FixedPage.NavigateUri="${address}"`);
  };
  const anchorArea = (anchor: string) =>
    area({ ...anchors.get(anchor)!, width: 1, height: 1 }, `Name="${nameOf(anchor)}"`);

  return {
    async addPage({ width, height, operations, links, anchors: names }) {
      const part = `${DOCUMENT_FOLDER}/Pages/${pages.length + 1}.fpage`;
      const size = `Width="${decimal(width * UNITS_PER_POINT)}" Height="${decimal(height * UNITS_PER_POINT)}"`;
      pages.push({ part, size, targets: names.map(nameOf) });

      const content = new Content(resources);
      const start = Buffer.from(
        `${XML_DECLARATION}<FixedPage xmlns="${XPS}" ${size} xml:lang="${language}">` +
          `<Canvas RenderTransform="${FROM_POINTS}">\n` +
          names.map(anchorArea).join("") +
          content.write(operations),
      );
      const complete = () => {
        const end = `${links.filter(leadsSomewhere).map(linkArea).join("")}</Canvas></FixedPage>`;
        add(part, Buffer.concat([start, Buffer.from(end)]));
      };
      if (links.every(leadsSomewhere)) complete();
      else waiting.push(complete);

      const needs = [...content.used].map((target) => ({
        type: `${XPS}/required-resource`,
        target,
      }));
      if (needs.length > 0) add(...relationshipsPart(part, needs));
      // Lets the archive compress, and the process answer other requests.
      await setImmediate();
    },

    finish(outline) {
      for (const complete of waiting) complete();
      const printOnlyFonts: string[] = [];
      for (const [subset, part] of resources.fonts) {
        add(part, obfuscatedFont(subset, part));
        if (subset.font.isForPrintOnly) printOnlyFonts.push(part);
      }
      for (const [picture, part] of resources.pictures) add(part, pictureFile(picture));
      for (const part of documentParts({ pages, outline, addressOf, language, printOnlyFonts })) {
        add(...part);
      }
      zip.end();
      return file;
    },
  };
}
