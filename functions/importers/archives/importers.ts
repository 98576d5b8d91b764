import { identifyFile } from "../file-kinds.ts";
import type { Importer } from "../importer.ts";
import type { Chooser } from "./contents.ts";

/**
 * The importers of packed files. A zip's first bytes only suggest its format, so all of these read
 * it alike, by what it turns out to hold.
 */
export const archiveImporters = (choose: Chooser): Importer[] =>
  (["xlsx", "shapefile", "kmz", "zip", "gzip"] as const).map((format) => ({
    format,
    recognises: (head, filename) => identifyFile(head, filename)?.packing === format,
    async inspect(file, guide) {
      const { inspectArchive } = await import("./contents.ts");
      return inspectArchive(file, { choose, guide, depth: 0 });
    },
  }));
