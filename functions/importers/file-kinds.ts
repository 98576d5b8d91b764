import { detectUnicode, decodeHead } from "./text/unicode.ts";

/** Something other than delimited text. */
export interface FileKind {
  description: string;
  /** How to get a table out of it. Absent where it holds none. */
  cure?: string;
}

interface KnownKind extends FileKind {
  /** Tested on the file's first bytes, read as Latin-1. */
  bytes?: RegExp;
  /** Tested on the file's first characters, without leading white space. */
  text?: RegExp;
  /** For formats with no dependable signature. */
  filename?: RegExp;
}

const SAVE = "Open it in a spreadsheet program, save the sheet as CSV, and upload that.";
const CONVERT = "Convert it to CSV, and upload that.";
const UNPACK = "Unpack it, and upload the CSV or TSV file inside.";

/* eslint-disable no-control-regex -- signatures are made of control bytes */

// A signature of letters alone would also match a header such as "BMI" or "ID3", so each
// includes a byte that text does not have. The more specific of two kinds comes first.
const knownKinds: readonly KnownKind[] = [
  { description: "a PNG picture", bytes: /^\x89PNG/ },
  { description: "a JPEG picture", bytes: /^\xff\xd8\xff/ },
  { description: "a GIF picture", bytes: /^GIF8[79]a/ },
  { description: "a WebP picture", bytes: /^RIFF.{4}WEBP/s },
  { description: "a TIFF picture", bytes: /^(II\*\0|MM\0\*)/ },
  { description: "a BMP picture", bytes: /^BM.{4}\0{4}/s },
  { description: "a HEIF or AVIF picture", bytes: /^\0.{3}ftyp(hei|mif|avi)/s },
  {
    description: "a sound or video file",
    bytes: /^(\0.{3}ftyp|ID3[\0-\x04]|OggS\0|RIFF.{4}WAVE)/s,
  },
  { description: "a PDF document", bytes: /^%PDF-/ },
  { description: "an RTF document", bytes: /^\{\\rtf/ },
  { description: "a program", bytes: /^(\x7fELF|MZ.\0.\0\0)/s },
  { description: "a Word document", bytes: /^PK\x03\x04.*word\/document/s },
  { description: "an Excel workbook (XLSX)", cure: SAVE, bytes: /^PK\x03\x04.*xl\/(work|_rels)/s },
  { description: "an OpenDocument file", cure: SAVE, bytes: /^PK\x03\x04.*oasis\.opendocument/s },
  { description: "a zipped shapefile", cure: CONVERT, bytes: /^PK\x03\x04.*\.(shp|dbf|prj|cpg)/s },
  { description: "a KMZ map", cure: CONVERT, bytes: /^PK\x03\x04.*\.kml/s },
  { description: "a zip archive", cure: UNPACK, bytes: /^PK(\x03\x04|\x05\x06)/ },
  { description: "a gzip archive", cure: UNPACK, bytes: /^\x1f\x8b/ },
  {
    description: "an archive",
    cure: UNPACK,
    bytes: /^(7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{256}\0ustar)/s,
  },
  { description: "an old or encrypted Excel workbook", cure: SAVE, bytes: /^\xd0\xcf\x11\xe0/ },
  { description: "an SQLite database", cure: CONVERT, bytes: /^SQLite format 3\0/ },
  { description: "a Parquet file", cure: CONVERT, bytes: /^PAR1\x15/ },
  { description: "a shapefile", cure: CONVERT, bytes: /^\0\0\x27\x0a/ },
  { description: "an ITF triangulation", cure: CONVERT, bytes: /^tin0\d.{0,20}\0/s },
  { description: "an SVG picture", text: /^(<[?!][^>]*>\s*)*<svg[\s>]/ },
  { description: "a web page (HTML)", cure: SAVE, text: /^<(!doctype html|html|table)[\s>]/i },
  { description: "a KML map", cure: CONVERT, text: /^(<[?!][^>]*>\s*)*<kml[\s>]/ },
  { description: "a GPX track", cure: CONVERT, text: /^(<[?!][^>]*>\s*)*<gpx[\s>]/ },
  // "<DATE>,<OPEN>" is a header, so a tag counts only where another follows or it has attributes.
  { description: "XML", cure: CONVERT, text: /^<(\?xml|!|[\w:.-]+(\s+[\w:.-]+=|>\s*<.*<\/))/s },
  { description: "GeoJSON", cure: CONVERT, text: /^\{.*"type"\s*:\s*"Feature/s },
  // "[id],[name]" is a header too.
  {
    description: "JSON",
    cure: CONVERT,
    text: /^(\{\s*("[^"]*"\s*:|\}\s*$)|\[\s*([{[]|\]\s*$|("[^"]*"|-?[\d.]+)\s*,))/,
  },
  { description: "JSON", cure: CONVERT, filename: /\.(json|ndjson|jsonl|geojson|topojson)$/i },
  { description: "XML", cure: CONVERT, filename: /\.(xml|kml|gpx)$/i },
  { description: "a dBase table", cure: SAVE, filename: /\.dbf$/i },
];

const CONTROL_CHARACTERS = /[\0-\x08\x0e-\x19\x1c-\x1f]/g;

/* eslint-enable no-control-regex */

/** Database exports hold the odd control character. In compressed data, one byte in ten is one. */
const BINARY_SHARE = 0.02;

function isBinary(text: string): boolean {
  const controls = text.match(CONTROL_CHARACTERS)?.length ?? 0;
  return controls > 1 && controls > text.length * BINARY_SHARE;
}

/** What a file seems to be, or `undefined` for plain text. */
export function identifyFile(head: Uint8Array, filename: string): FileKind | undefined {
  const bytes = Buffer.from(head).toString("latin1");
  const text = decodeHead(head, detectUnicode(head)).trimStart();

  const known = knownKinds.find(
    (kind) => kind.bytes?.test(bytes) || kind.text?.test(text) || kind.filename?.test(filename),
  );
  return known ?? (isBinary(text) ? { description: "binary data" } : undefined);
}
