import { delimitedImporter } from "./delimited/importer.ts";
import type { Importer } from "./importer.ts";
import { emptyFile, unreadableFile } from "./unreadable.ts";

/** The first that recognises a file reads it. Delimited text stays last: most text passes for it. */
export const importers: readonly Importer[] = [delimitedImporter];

/**
 * The importer for a file, from its first 64 KiB and its name.
 * @throws {Problem} 422, saying what the file seems to be, where no importer reads it.
 */
export function chooseImporter(head: Uint8Array, filename: string): Importer {
  if (head.length === 0) throw emptyFile(filename);

  const importer = importers.find((candidate) => candidate.recognises(head, filename));
  if (!importer) throw unreadableFile(head, filename);
  return importer;
}
