import {
  BlobSASPermissions,
  StorageSharedKeyCredential,
  type UserDelegationKey,
} from "@azure/storage-blob";
import { settings } from "../settings.ts";
import { account } from "./account.ts";
import { call } from "./calls.ts";
import type { ContainerName } from "./names.ts";

const MINUTE = 60_000;
/** A download must start within this time. One that is under way runs to its end. */
const LINK_LIFE_MS = 10 * MINUTE;
const KEY_LIFE_MS = 24 * 60 * MINUTE;
/** How far Azure's clocks may be from ours. */
const CLOCK_SKEW_MS = 15 * MINUTE;
// The name goes into the address twice, percent-encoded twice over.
const MAX_NAME_LENGTH = 150;

export interface DownloadOptions {
  filename: string;
  mediaType: string;
  disposition: "inline" | "attachment";
}

/** Cuts from the middle, which keeps the extension. */
function shorten(characters: string[]): string[] {
  if (characters.length <= MAX_NAME_LENGTH) return characters;
  return [...characters.slice(0, MAX_NAME_LENGTH - 20), ...characters.slice(-20)];
}

const percentEncode = (character: string): string =>
  Buffer.from(character).toString("hex").toUpperCase().replace(/../g, "%$&");

/** The header of RFC 6266: an ASCII name for old clients, then the real one. */
export function contentDisposition(
  disposition: DownloadOptions["disposition"],
  filename: string,
): string {
  // A control of text direction could make `fdp.exe` read as a PDF.
  const harmless = filename.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}/\\]/gu, "_");
  const name = shorten(Array.from(harmless)).join("") || "download";
  const ascii = name.replace(/[^\x20-\x7e]|["%;]/gu, "_");
  const encoded = name.replace(/[^\w.~-]/gu, percentEncode);
  return `${disposition}; filename="${ascii}"; filename*=UTF-8''${encoded}`;
}

let delegation: { key: Promise<UserDelegationKey>; renewAt: number } | undefined;

/** A link dies with the key that signed it, so the key is renewed at half its life. */
function delegationKey(now: number): Promise<UserDelegationKey> {
  if (!delegation || now >= delegation.renewAt) {
    const [start, end] = [new Date(now - CLOCK_SKEW_MS), new Date(now + KEY_LIFE_MS)];
    const key = call((limits) => account().blobs.getUserDelegationKey(start, end, limits));
    delegation = { key, renewAt: now + KEY_LIFE_MS / 2 };
    key.catch(() => (delegation = undefined));
  }
  return delegation.key;
}

/**
 * A short-lived address from which anyone can read one blob. Check the caller's rights first, and
 * give no ETag to the answer that carries it: a cache would keep it past its life.
 */
export async function downloadUrl(
  container: ContainerName,
  blob: string,
  { filename, mediaType, disposition }: DownloadOptions,
): Promise<string> {
  const { blobs } = account();
  const client = blobs.getContainerClient(container).getBlobClient(blob);
  const now = Date.now();
  const grant = {
    permissions: BlobSASPermissions.parse("r"),
    expiresOn: new Date(now + LINK_LIFE_MS),
    contentType: mediaType,
    contentDisposition: contentDisposition(disposition, filename),
    cacheControl: "private",
  };
  const signed =
    blobs.credential instanceof StorageSharedKeyCredential
      ? await client.generateSasUrl(grant)
      : await client.generateUserDelegationSasUrl(grant, await delegationKey(now));

  const publicUrl = settings().CARTABLE_BLOB_URL;
  if (!publicUrl) return signed;
  const path = [container, ...blob.split("/")].map(encodeURIComponent).join("/");
  return `${publicUrl}/${path}${new URL(signed).search}`;
}
