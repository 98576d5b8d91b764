import { Problem } from "#shared/problem.ts";
import { formatCount, quote } from "#shared/wording.ts";

/** Decoding takes four bytes a pixel, and several times that on the way. */
export const MOST_DECODED_PIXELS = 16_000_000;

export function invalidPicture(name: string, reason = "is damaged"): Problem {
  return new Problem(
    422,
    "invalid-picture",
    `The picture ${quote(name)} ${reason}. Save it again as an ordinary PNG or JPEG file.`,
  );
}

export function checkPixels(name: string, width: number, height: number, most: number): void {
  if (width === 0 || height === 0) throw invalidPicture(name);
  if (width * height <= most) return;
  throw new Problem(
    422,
    "picture-too-large",
    `The picture ${quote(name)} is ${formatCount(width)} by ${formatCount(height)} pixels. ` +
      `Scale it down to ${formatCount(most)} pixels in all.`,
  );
}
