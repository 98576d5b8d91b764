import { renameSync, writeFileSync } from "node:fs";

/** A reader sees the old content or the new, never a part of either. */
export function replaceFile(path: string, content: string | Uint8Array, mode?: number): void {
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, content, { mode });
  renameSync(draft, path);
}
