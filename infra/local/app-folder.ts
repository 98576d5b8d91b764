import { cp, rm } from "node:fs/promises";
import { withLock } from "./lock.ts";

/** Held by whoever rewrites or copies a built function app, so that no copy mixes two builds. */
export function withAppFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  return withLock(`app ${folder}`, work);
}

export async function copyApp(from: string, to: string): Promise<void> {
  await rm(to, { recursive: true, force: true });
  await withAppFolder(from, () => cp(from, to, { recursive: true }));
}
