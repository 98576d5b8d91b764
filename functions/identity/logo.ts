import type { HttpRequest } from "@azure/functions";
import { Problem } from "#shared/problem.ts";
import { RequestBody } from "../uploads/request-body.ts";
import type { Logo } from "./records.ts";

const LOGO_KILOBYTES = 256;

/** Pictures that hold nothing but pixels. An SVG file can hold script. */
const LOGO_TYPES = ["image/png", "image/jpeg", "image/gif", "image/webp", "image/avif"];

async function readBytes(request: HttpRequest): Promise<Buffer> {
  const body = new RequestBody(request);
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of body) {
    size += piece.length;
    if (size > LOGO_KILOBYTES * 1024) {
      const detail = `A logo holds at most ${LOGO_KILOBYTES} KB. Scale it down, and send it again.`;
      throw new Problem(413, "logo-too-large", detail);
    }
    pieces.push(piece);
  }
  if (body.wasCutShort) {
    throw new Problem(400, "logo-incomplete", "Only part of the logo arrived. Send it again.");
  }
  return Buffer.concat(pieces);
}

/** The picture in a request's body. Its type comes from its bytes, never from the sender's word. */
export async function receiveLogo(request: HttpRequest): Promise<Logo> {
  const bytes = await readBytes(request);
  const { identifyFile } = await import("../importers/file-kinds.ts");
  const mediaType = identifyFile(bytes, "")?.mediaType ?? "";
  if (!LOGO_TYPES.includes(mediaType)) {
    const detail = "A logo is a PNG, JPEG, GIF, WebP or AVIF picture. Save yours as one of those.";
    throw new Problem(415, "logo-not-a-picture", detail);
  }
  return { mediaType, bytes };
}
