import { createHash, randomBytes } from "node:crypto";

// No look-alike letters: ids are read aloud and typed into blob paths.
const ALPHABET = "abcdefghjkmnpqrstvwxyz0123456789";

const spell = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => ALPHABET[byte % ALPHABET.length]).join("");

export const randomId = (length = 20): string => spell(randomBytes(length));

/** The same parts always give the same id, of up to 32 characters. */
export const derivedId = (parts: readonly string[], length = 32): string =>
  spell(createHash("sha256").update(JSON.stringify(parts)).digest().subarray(0, length));
