import { Problem } from "#shared/problem.ts";
import type { Picture } from "../drawing.ts";
import { asBuffer } from "../as-buffer.ts";
import { invalidPicture } from "./errors.ts";
import { isJpeg, readJpeg } from "./jpeg.ts";
import { turnedSize } from "./orientation.ts";
import { encodePng, isPng, readPng } from "./png.ts";

/** @param name What errors call it. */
export function readPicture(bytes: Uint8Array, name: string): Picture {
  const file = asBuffer(bytes);
  if (!isPng(file) && !isJpeg(file)) throw invalidPicture(name, "is neither a PNG nor a JPEG");
  try {
    const stored = isPng(file) ? readPng(file, name) : readJpeg(file, name);
    return { ...stored, ...turnedSize(stored) };
  } catch (error) {
    throw error instanceof Problem ? error : invalidPicture(name);
  }
}

/** From red, green, blue and alpha, a byte each, row by row from the top. */
export function pictureOfPixels(
  rgba: Uint8Array | Uint8ClampedArray,
  width: number,
  height: number,
): Picture {
  const bytes = encodePng({ data: asBuffer(rgba), width, height });
  return { format: "png", bytes, width, height, orientation: 1, name: "pixels" };
}
