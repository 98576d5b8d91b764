import type { UploadLimits } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { settings } from "../settings.ts";
import { MAX_BLOCKS } from "../storage/staged-blobs.ts";
import { BLOCK_BYTES } from "./blocks.ts";
import { uploadTooLarge } from "./problems.ts";

export const maxUploadBytes = (): number =>
  Math.floor(Math.min(settings().CARTABLE_MAX_UPLOAD_BYTES, MAX_BLOCKS * BLOCK_BYTES));

function allowedExtensions(): string[] | null {
  const listed =
    settings()
      .CARTABLE_UPLOAD_EXTENSIONS?.toLowerCase()
      .split(/[\s,;]+/) ?? [];
  const extensions = listed.map((entry) => entry.replace(/^\*?\./, "")).filter(Boolean);
  return extensions.length > 0 ? extensions : null;
}

export const uploadLimits = (): UploadLimits => ({
  maxBytes: maxUploadBytes(),
  extensions: allowedExtensions(),
  maxFiles: settings().CARTABLE_MAX_UPLOAD_FILES ?? null,
});

export function checkSize(size: number): void {
  if (size > maxUploadBytes()) throw uploadTooLarge(maxUploadBytes());
}

/** Passes bytes through, and throws once there are too many. */
export async function* atMost(
  limit: number,
  source: AsyncIterable<Uint8Array>,
  refusal: () => Problem,
): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const piece of source) {
    size += piece.length;
    if (size > limit) throw refusal();
    yield piece;
  }
}

export const withinSizeLimit = (source: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> =>
  atMost(maxUploadBytes(), source, () => uploadTooLarge(maxUploadBytes()));

export function checkExtension(filename: string, extensions = allowedExtensions()): void {
  const name = filename.toLowerCase();
  if (!extensions || extensions.some((extension) => name.endsWith(`.${extension}`))) return;
  throw new Problem(
    415,
    "extension-not-allowed",
    `${quote(filename)} is not a kind of file that is taken here. ` +
      `Send one whose name ends in .${extensions.join(", .")}.`,
    { extensions },
  );
}
