import { createHash } from "node:crypto";
import { PDFString, type PDFContext, type PDFRef } from "pdf-lib";
import type { Subset } from "../../fonts/subset.ts";
import { decimal } from "../values.ts";
import { addObject, addStream, utf16Hex } from "./objects.ts";

const flags = { symbolic: 4, italic: 64 };
/** The most that one block of a character map may hold. */
const BLOCK = 100;

export const glyphCode = (number: number): string => number.toString(16).padStart(4, "0");

const thousandths = (share: number): number => decimal(share * 1000);

/** Writes the font that pages have been referring to as `ref`. */
export function embedFont(context: PDFContext, subset: Subset, ref: PDFRef): void {
  const { font, glyphs, isCff } = subset;
  const outlines = subset.outlines();
  const name = `${subsetTag(outlines)}+${font.postscriptName}`;
  const { ascent, descent, capHeight, italicAngle } = font.metrics();
  const { minX, minY, maxX, maxY } = font.read((face) => face.bbox);
  const descriptor = addObject(context, {
    Type: "FontDescriptor",
    FontName: name,
    Flags: flags.symbolic | (italicAngle ? flags.italic : 0),
    FontBBox: [minX, minY, maxX, maxY].map((units) => thousandths(units / font.unitsPerEm)),
    ItalicAngle: decimal(italicAngle),
    Ascent: thousandths(ascent),
    Descent: -thousandths(descent),
    CapHeight: thousandths(capHeight),
    StemV: 80,
    ...(isCff
      ? { FontFile3: addStream(context, outlines, { Subtype: "CIDFontType0C" }) }
      : { FontFile2: addStream(context, outlines, { Length1: outlines.length }) }),
  });
  const descendant = addObject(context, {
    Type: "Font",
    ...(isCff ? { Subtype: "CIDFontType0" } : { Subtype: "CIDFontType2", CIDToGIDMap: "Identity" }),
    BaseFont: name,
    CIDSystemInfo: {
      Registry: PDFString.of("Adobe"),
      Ordering: PDFString.of("Identity"),
      Supplement: 0,
    },
    FontDescriptor: descriptor,
    W: [0, glyphs.map(({ width }) => thousandths(width))],
  });
  const dictionary = context.obj({
    Type: "Font",
    Subtype: "Type0",
    BaseFont: name,
    Encoding: "Identity-H",
    DescendantFonts: [descendant],
    ToUnicode: addStream(context, unicodeMap(subset)),
  });
  context.assign(ref, dictionary);
}

/** Six capitals that tell subsets of one font apart, as when documents are merged. */
function subsetTag(outlines: Buffer): string {
  const hash = createHash("sha256").update(outlines).digest();
  return String.fromCharCode(...hash.subarray(0, 6).map((byte) => 65 + (byte % 26)));
}

/** Gives readers the text to search and copy. */
function unicodeMap({ glyphs }: Subset): string {
  const entries = glyphs.map(({ text }, number) => `<${glyphCode(number)}> <${utf16Hex(text)}>`);
  const blocks: string[] = [];
  for (let start = 1; start < entries.length; start += BLOCK) {
    const block = entries.slice(start, start + BLOCK);
    blocks.push(`${block.length} beginbfchar`, ...block, "endbfchar");
  }
  return [
    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
    "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
    "1 begincodespacerange <0000> <ffff> endcodespacerange",
    ...blocks,
    "endcmap CMapName currentdict /CMap defineresource pop end end",
  ].join("\n");
}
