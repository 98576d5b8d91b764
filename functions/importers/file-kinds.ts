import { detectUnicode, decodeHead } from "./text/unicode.ts";

/** How much of a file is looked at to tell its format. */
export const HEAD_BYTES = 64 * 1024;

/** Something other than delimited text. */
export interface FileKind {
  description: string;
  /** For a picture, a document or the like, which no importer is to try. */
  mediaType?: string;
  /** For a zip or a gzip: the format that it seems to be. */
  packing?: "xlsx" | "shapefile" | "kmz" | "zip" | "gzip";
  /** How to get a table out of it, where no importer takes it. Absent where it holds none. */
  cure?: string;
}

/** A file is of a kind when it passes every test that the kind has. */
interface KnownKind extends FileKind {
  /** Tested on the file's first bytes, read as Latin-1. */
  bytes?: RegExp;
  /** Tested on the file's first characters, without leading white space. */
  text?: RegExp;
  /** For formats with no dependable signature. */
  filename?: RegExp;
}

export const SAVE = "Open it in a spreadsheet program, save it as XLSX or CSV, and upload that.";
const UNLOCK = "Open it in Excel, remove any password, save it as XLSX or CSV, and upload that.";
const CONVERT = "Convert it to CSV, and upload that.";
const UNPACK = "Unpack it, and upload the CSV or other data file inside, or a zip of them.";
const ZIP_PARTS = "Zip it together with its .dbf, .shx and .prj files, and upload the zip.";

const OFFICE = "application/vnd.openxmlformats-officedocument";

/* eslint-disable no-control-regex -- signatures are made of control bytes */

const media = (description: string, mediaType: string, bytes: RegExp): KnownKind => ({
  description,
  mediaType,
  bytes,
});

/** An Office file opens with one of its own parts, unlike a zip that merely holds such a file. */
const officePackage = (folder: string) =>
  new RegExp(
    String.raw`^(?=PK\x03\x04.{26}(\[Content_Types|\[trash|_rels/|docProps/|customXml/|${folder}/))` +
      String.raw`.*?PK\x03\x04.{26}${folder}/`,
    "s",
  );
const COMPOUND_FILE = /^\xd0\xcf\x11\xe0/;
const ZIP = /^PK(\x03\x04|\x05\x06)/;

// A signature of letters alone would also match a header such as "BMI" or "ID3", so each
// includes a byte that text does not have. The more specific of two kinds comes first.
const knownKinds: readonly KnownKind[] = [
  media("a PNG picture", "image/png", /^\x89PNG/),
  media("a JPEG picture", "image/jpeg", /^\xff\xd8\xff/),
  media("a GIF picture", "image/gif", /^GIF8[79]a/),
  media("a WebP picture", "image/webp", /^RIFF.{4}WEBP/s),
  media("a TIFF picture", "image/tiff", /^(II\*\0|MM\0\*)/),
  media("a BMP picture", "image/bmp", /^BM.{4}\0{4}/s),
  media("an AVIF picture", "image/avif", /^\0.{3}ftypavi/s),
  media("a HEIF picture", "image/heif", /^\0.{3}ftyp(hei|mif)/s),
  media("a sound file", "audio/mp4", /^\0.{3}ftypM4A/s),
  media("a sound file", "audio/mpeg", /^ID3[\0-\x04]/),
  media("a sound file", "audio/ogg", /^OggS\0/),
  media("a sound file", "audio/wav", /^RIFF.{4}WAVE/s),
  media("a video", "video/quicktime", /^\0.{3}ftypqt/s),
  media("a video", "video/mp4", /^\0.{3}ftyp/s),
  media("a video", "video/webm", /^\x1a\x45\xdf\xa3/),
  media("a PDF document", "application/pdf", /^%PDF-/),
  media("an RTF document", "application/rtf", /^\{\\rtf/),
  media("a program", "application/octet-stream", /^(\x7fELF|MZ.\0.\0\0)/s),
  media("a Word document", `${OFFICE}.wordprocessingml.document`, officePackage("word")),
  media("a presentation", `${OFFICE}.presentationml.presentation`, officePackage("ppt")),
  ...["text", "presentation"].map((kind) => {
    const type = `application/vnd.oasis.opendocument.${kind}`;
    return media("an OpenDocument file", type, new RegExp(`^PK.{28}mimetype${type}`, "s"));
  }),
  { ...media("a Word document", "application/msword", COMPOUND_FILE), filename: /\.do[ct]$/i },
  {
    ...media("a document", "application/octet-stream", COMPOUND_FILE),
    filename: /\.(docx|pptx?|pps|msg|vsd|pub|msi)$/i,
  },
  { description: "an old or encrypted Excel workbook", cure: UNLOCK, bytes: COMPOUND_FILE },
  { description: "an OpenDocument file", cure: SAVE, bytes: /^PK.{28}mimetype.{16}oasis/s },
  { description: "an Excel workbook", packing: "xlsx", bytes: officePackage("xl") },
  { description: "a shapefile", packing: "shapefile", bytes: /^PK\x03\x04.*\.(shp|prj|cpg)/s },
  { description: "a KMZ map", packing: "kmz", bytes: ZIP, filename: /\.kmz$/i },
  { description: "a zip archive", packing: "zip", bytes: ZIP },
  { description: "a gzip archive", packing: "gzip", bytes: /^\x1f\x8b/ },
  {
    description: "an archive other than zip or gzip",
    cure: UNPACK,
    bytes: /^(7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{256}\0ustar)/s,
  },
  { description: "an SQLite database", cure: CONVERT, bytes: /^SQLite format 3\0/ },
  { description: "a Parquet file", cure: CONVERT, bytes: /^PAR1\x15/ },
  { description: "one part of a shapefile", cure: ZIP_PARTS, bytes: /^\0\0\x27\x0a/ },
  { description: "an ITF triangulation", cure: CONVERT, bytes: /^tin0\d.{0,20}\0/s },
  {
    description: "an SVG picture",
    mediaType: "image/svg+xml",
    text: /^(<[?!][^>]*>\s*)*<svg[\s/>]/,
  },
  {
    description: "a web page (HTML)",
    mediaType: "text/html",
    cure: SAVE,
    text: /^(<[?!][^>]*>\s*)*<(!doctype html|html)[\s>]/i,
  },
  { description: "a web page (HTML)", mediaType: "text/html", filename: /\.html?$/i },
  { description: "Markdown text", mediaType: "text/markdown", filename: /\.(md|markdown)$/i },
  { description: "a web page (HTML)", cure: SAVE, text: /^<table[\s>]/i },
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
    (kind) =>
      (kind.bytes?.test(bytes) ?? true) &&
      (kind.text?.test(text) ?? true) &&
      (kind.filename?.test(filename) ?? true),
  );
  return known ?? (isBinary(text) ? { description: "binary data" } : undefined);
}
