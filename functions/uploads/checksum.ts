import { createHash } from "node:crypto";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";

export const checksumAlgorithms = ["sha1", "sha256", "md5"];

export interface Checksum {
  algorithm: string;
  digest: Buffer;
}

/** Reads an `Upload-Checksum` header. */
export function parseChecksum(header: string | null): Checksum | undefined {
  if (header === null) return undefined;
  const [, algorithm, digest] = /^(\S+) ([A-Za-z0-9+/]+={0,2})$/.exec(header) ?? [];
  if (!algorithm || !digest) {
    const detail = "Upload-Checksum must be an algorithm, a space and the digest in base64.";
    throw new Problem(400, "invalid-header", detail);
  }
  if (!checksumAlgorithms.includes(algorithm)) {
    throw new Problem(
      400,
      "unsupported-checksum",
      `The checksum ${quote(algorithm)} is not supported. Use ${checksumAlgorithms.join(", ")}.`,
    );
  }
  return { algorithm, digest: Buffer.from(digest, "base64") };
}

/** Passes bytes through, and throws at their end unless they match the checksum. */
export async function* verified(
  source: AsyncIterable<Uint8Array>,
  { algorithm, digest }: Checksum,
): AsyncGenerator<Uint8Array> {
  const hash = createHash(algorithm);
  for await (const piece of source) {
    hash.update(piece);
    yield piece;
  }
  if (hash.digest().equals(digest)) return;
  throw new Problem(
    460,
    "checksum-mismatch",
    `The chunk does not match its ${algorithm} checksum, so none of it was kept. Send it again.`,
  );
}
