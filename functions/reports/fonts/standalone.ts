// XPS wants a whole OpenType font, where PDF is content with the outlines.
import { readTables, searchFields, words, writeTables, type Tables } from "./sfnt.ts";
import type { Subset } from "./subset.ts";

/** A format 4 map of this many characters still fits its 16-bit length. */
const MOST_MAPPED = 8000;
const WINDOWS_UNICODE = [3, 1];
const US_ENGLISH = 0x409;

export function standaloneFont(subset: Subset): Buffer {
  const outlines = subset.outlines();
  return subset.font.read(() => {
    const tables = subset.isCff ? aroundCff(outlines, subset) : readTables(outlines);
    const os2 = subset.font.tables.get("OS/2");
    if (os2) tables.set("OS/2", os2);
    tables.set("cmap", characterMap(subset));
    tables.set("name", names(subset));
    // Version 3, which has no glyph names.
    tables.set("post", Buffer.concat([words([3, 0])], 32));
    return writeTables(tables);
  });
}

function aroundCff(outlines: Buffer, { font, glyphs }: Subset): Tables {
  const header = Buffer.from(font.tables.get("hhea")!);
  header.writeUInt16BE(glyphs.length, 34);
  return new Map([
    ["CFF ", outlines],
    ["head", font.tables.get("head")!],
    ["hhea", header],
    ["hmtx", words(glyphs.flatMap(({ width }) => [Math.round(width * font.unitsPerEm), 0]))],
    ["maxp", words([0, 0x5000, glyphs.length])],
  ]);
}

/** Pages name their glyphs by number, so this map need not be complete. */
function characterMap({ glyphs }: Subset): Buffer {
  const numbers = new Map([[0xffff, 0]]);
  for (const [number, { text }] of glyphs.slice(0, MOST_MAPPED).entries()) {
    const code = text.charCodeAt(0);
    if (text.length === 1 && !numbers.has(code)) numbers.set(code, number);
  }
  const codes = [...numbers.keys()].sort((one, other) => one - other);
  return words([
    ...[0, 1, ...WINDOWS_UNICODE, 0, 12],
    ...[4, 16 + codes.length * 8, 0, codes.length * 2, ...searchFields(codes.length, 2)],
    // Each character is a range of its own: the ends, a gap, the starts, the steps, no offsets.
    ...codes,
    0,
    ...codes,
    ...codes.map((code) => numbers.get(code)! - code),
    ...codes.map(() => 0),
  ]);
}

function names({ font }: Subset): Buffer {
  const name = font.postscriptName;
  const copyright = font.read((face) => face.copyright ?? "").slice(0, 1000);
  // By name id: copyright, family, style, identifier, full name, version, PostScript name.
  const texts = [copyright, name, "Regular", name, name, "Version 1.0", name].map((text) =>
    Buffer.from(text, "utf16le").swap16(),
  );
  let offset = 0;
  const records = texts.flatMap(({ length }, id) => {
    offset += length;
    return [...WINDOWS_UNICODE, US_ENGLISH, id, length, offset - length];
  });
  return Buffer.concat([words([0, texts.length, 6 + texts.length * 12, ...records]), ...texts]);
}
