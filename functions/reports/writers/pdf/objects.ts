import { deflateSync } from "node:zlib";
import { PDFHexString, type PDFContext, type PDFRef } from "pdf-lib";

/** A dictionary in plain values, in which a string is a name. */
export type Entries = NonNullable<Parameters<PDFContext["stream"]>[1]>;

/** Higher levels take twice as long over a page, for a file a twentieth smaller. */
const COMPRESSION = { level: 3 };

export function addStream(context: PDFContext, data: Uint8Array | string, entries: Entries = {}) {
  const packed = deflateSync(data, COMPRESSION);
  // A copy, because zlib's result holds on to a much larger block of memory.
  const stream = context.stream(new Uint8Array(packed), { ...entries, Filter: "FlateDecode" });
  return context.register(stream);
}

export const addObject = (context: PDFContext, entries: Entries): PDFRef =>
  context.register(context.obj(entries));

export const utf16Hex = (text: string): string =>
  Buffer.from(text.replace(/\p{Cs}/gu, "\ufffd"), "utf16le")
    .swap16()
    .toString("hex");

export const textString = (text: string): PDFHexString => PDFHexString.of(`feff${utf16Hex(text)}`);
