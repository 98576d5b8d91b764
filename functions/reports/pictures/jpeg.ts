import jpeg from "jpeg-js";
import { asBuffer } from "../as-buffer.ts";
import type { Picture } from "../drawing.ts";
import { checkPixels, invalidPicture, MOST_DECODED_PIXELS } from "./errors.ts";
import { exifOrientation } from "./orientation.ts";

/** Of a JPEG that is embedded as it is, so that only the reader has to decode it. */
const MOST_PIXELS = 64_000_000;

export const CMYK_CHANNELS = 4;
const QUALITY = 92;

const markers = { end: 0xd9, scan: 0xda, exif: 0xe1, adobe: 0xee, comment: 0xfe };
/** Baseline, extended and progressive. Readers know no others. */
const FRAMES = [0xc0, 0xc1, 0xc2];
const EXIF = "Exif\0\0";
/** Says that CMYK is stored with 0 for full ink. Browsers assume so, but not every reader does. */
const ADOBE_SEGMENT = Buffer.from("\xff\xee\0\x0eAdobe\0\x64\0\0\0\0\0", "latin1");

export const isJpeg = (file: Buffer): boolean => file[0] === 0xff && file[1] === 0xd8;

interface Segment {
  marker: number;
  /** From the marker on. */
  bytes: Buffer;
}

/** Throws when the file is cut short. */
function segmentsOf(file: Buffer): Segment[] {
  const segments: Segment[] = [];
  for (let at = 2; ;) {
    at = nextMarker(file, at);
    const marker = file.readUInt8(at + 1);
    if (marker === markers.end) return segments;
    let end = at + 2 + file.readUInt16BE(at + 2);
    if (marker === markers.scan) end = nextMarker(file, end);
    segments.push({ marker, bytes: file.subarray(at, end) });
    at = end;
  }
}

function nextMarker(file: Buffer, from: number): number {
  for (let at = file.indexOf(0xff, from); at >= 0; at = file.indexOf(0xff, at + 1)) {
    const next = file.readUInt8(at + 1);
    const isRestart = next >= 0xd0 && next <= 0xd7;
    if (next !== 0 && next !== 0xff && !isRestart) return at;
  }
  throw new RangeError("The picture has no end.");
}

/** Such as where a photograph was taken, and a resolution that XPS readers would scale by. */
const isMetadata = ({ marker }: Segment): boolean =>
  marker === markers.comment || (marker >= 0xe0 && marker <= 0xef && marker !== markers.adobe);

const frameOf = (segments: readonly Segment[]): Buffer | undefined =>
  segments.find(({ marker }) => FRAMES.includes(marker))?.bytes;

export function readJpeg(file: Buffer, name: string): Picture {
  const segments = segmentsOf(file);
  if (!segments.some(({ marker }) => marker === markers.scan)) throw invalidPicture(name);
  const frame = frameOf(segments);
  if (frame?.[4] !== 8 || ![1, 3, CMYK_CHANNELS].includes(frame.readUInt8(9))) {
    throw invalidPicture(name, "is a kind of JPEG that readers cannot show");
  }
  const height = frame.readUInt16BE(5);
  const width = frame.readUInt16BE(7);
  const isCmyk = frame[9] === CMYK_CHANNELS;
  checkPixels(name, width, height, isCmyk ? MOST_DECODED_PIXELS : MOST_PIXELS);

  const exif = segments.find(
    ({ marker, bytes }) => marker === markers.exif && bytes.toString("latin1", 4, 10) === EXIF,
  );
  const orientation = exif ? exifOrientation(exif.bytes.subarray(10)) : 1;
  const kept = segments.filter((segment) => !isMetadata(segment)).map(({ bytes }) => bytes);
  if (isCmyk && !segments.some(({ marker }) => marker === markers.adobe)) {
    kept.unshift(ADOBE_SEGMENT);
  }
  const bytes = Buffer.concat([file.subarray(0, 2), ...kept, Buffer.of(0xff, markers.end)]);
  return { format: "jpeg", bytes, width, height, orientation, name };
}

export const jpegChannels = ({ bytes }: Picture): number =>
  frameOf(segmentsOf(asBuffer(bytes)))!.readUInt8(9);

/** The picture's file in grey or RGB. */
export function withoutCmyk(picture: Picture): Uint8Array {
  if (jpegChannels(picture) !== CMYK_CHANNELS) return picture.bytes;
  try {
    return readJpeg(jpeg.encode(jpeg.decode(picture.bytes), QUALITY).data, picture.name).bytes;
  } catch {
    throw invalidPicture(picture.name);
  }
}
