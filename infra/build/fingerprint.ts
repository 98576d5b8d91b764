import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** Changes whenever a file under one of the paths is added, removed or written. */
export function fingerprint(paths: string[]): string {
  const hash = createHash("sha256");
  const visit = (path: string) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) {
      for (const name of readdirSync(path).filter(isSource).sort()) visit(join(path, name));
    } else if (stats) {
      hash.update(`${path} ${stats.size} ${stats.mtimeMs}\n`);
    }
  };
  paths.forEach(visit);
  return hash.digest("hex");
}

/** Tools keep their caches beside the source, in `.svelte-kit` and the like. */
function isSource(name: string): boolean {
  return name !== "node_modules" && !name.startsWith(".");
}
