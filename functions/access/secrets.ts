import { createHash, timingSafeEqual } from "node:crypto";
import { randomId } from "../runtime/ids.ts";

/** 200 random bits cannot be guessed from a hash, so a slow or salted one would add nothing. */
export const newSecret = (): string => randomId(40);

export const hashOf = (secret: string): string =>
  createHash("sha256").update(secret).digest("base64url");

export const matchesHash = (secret: string, hash: string): boolean =>
  timingSafeEqual(Buffer.from(hashOf(secret)), Buffer.from(hash));

export const hasPassed = (time: string | null): boolean =>
  time !== null && Date.parse(time) <= Date.now();
