import { inflateSync } from "node:zlib";
import { PNG } from "pngjs";
import type { Picture } from "../drawing.ts";
import { asBuffer } from "../as-buffer.ts";
import { checkPixels, invalidPicture, MOST_DECODED_PIXELS } from "./errors.ts";
import { exifOrientation } from "./orientation.ts";

const SIGNATURE = "\x89PNG\r\n\x1a\n";
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
const UP_FILTER = 2;

export const isPng = (file: Buffer): boolean => file.toString("latin1", 0, 8) === SIGNATURE;

export function readPng(file: Buffer, name: string): Picture {
  const width = file.readUInt32BE(16);
  const height = file.readUInt32BE(20);
  checkPixels(name, width, height, MOST_DECODED_PIXELS);

  const data: Buffer[] = [];
  let orientation = 1;
  let at = SIGNATURE.length;
  for (let type = ""; type !== "IEND";) {
    const length = file.readUInt32BE(at);
    type = file.toString("latin1", at + 4, at + 8);
    const content = file.subarray(at + 8, at + 8 + length);
    // The decoder would go by a second header, past the limit on pixels.
    if ((type === "IHDR") !== (at === SIGNATURE.length)) throw invalidPicture(name);
    if (type === "IDAT") data.push(content);
    if (type === "eXIf") orientation = exifOrientation(content);
    at += length + 12;
  }
  // The decoder neither bounds what an interlaced picture unpacks to nor minds a short one.
  const bitsPerPixel = file.readUInt8(24) * (CHANNELS[file.readUInt8(25)] ?? 0);
  const least = Math.ceil((width * height * bitsPerPixel) / 8) + height;
  const { length } = inflateSync(Buffer.concat(data), { maxOutputLength: least + 4 * height + 16 });
  if (length < least) throw invalidPicture(name);

  return { format: "png", bytes: file.subarray(0, at), width, height, orientation, name };
}

/** Red, green, blue and alpha, a byte each, as the pixels are stored. */
export interface Pixels {
  data: Buffer;
  width: number;
  height: number;
}

export function decodePng({ bytes, name }: Picture): Pixels {
  try {
    return PNG.sync.read(asBuffer(bytes));
  } catch {
    throw invalidPicture(name);
  }
}

export function encodePng({ data, width, height }: Pixels): Buffer {
  const png = Object.assign(new PNG(), { data, width, height });
  return PNG.sync.write(png, { filterType: UP_FILTER, deflateLevel: 6, deflateStrategy: 0 });
}
