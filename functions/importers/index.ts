import { archiveImporters } from "./archives/importers.ts";
import { delimitedImporter } from "./delimited/importer.ts";
import { identifyFile } from "./file-kinds.ts";
import { geoImporters } from "./geo/index.ts";
import type { Importer } from "./importer.ts";
import { recordImporters } from "./records/index.ts";
import { emptyFile, unreadableFile } from "./unreadable.ts";

/** The first that recognises a file reads it. Delimited text stays last: most text passes for it. */
export const importers: readonly Importer[] = [
  ...archiveImporters({
    importer: chooseImporter,
    isKept: (head, filename) => keptFileType(head, filename) !== undefined,
  }),
  ...geoImporters,
  ...recordImporters,
  delimitedImporter,
];

/** Under such a name, a file is meant as data. Keeping it quietly would hide that it is not. */
const DATA_NAME =
  /\.(csv|tsv|tab|psv|xls[xmb]?|(geo|nd|topo)?json|jsonl|xml|km[lz]|gpx|shp|dbf|itf|zip|gz)$/i;

function findImporter(head: Uint8Array, filename: string): Importer | undefined {
  // An SVG picture is XML too, and a picture may be named like anything.
  if (identifyFile(head, filename)?.mediaType) return undefined;
  return importers.find((candidate) => candidate.recognises(head, filename));
}

/**
 * The importer for a file, from its first 64 KiB and its name.
 * @throws {Problem} 422, saying what the file seems to be, where no importer reads it.
 */
export function chooseImporter(head: Uint8Array, filename: string): Importer {
  if (head.length === 0) throw emptyFile(filename);

  const importer = findImporter(head, filename);
  if (!importer) throw unreadableFile(head, filename);
  return importer;
}

/**
 * The media type of a file that is no table, and is kept in the workbook as it is. Gives
 * `undefined` for a file that `chooseImporter` should take or refuse.
 */
export function keptFileType(head: Uint8Array, filename: string): string | undefined {
  if (head.length === 0 || DATA_NAME.test(filename)) return undefined;

  const kind = identifyFile(head, filename);
  if (kind?.mediaType) return kind.mediaType;
  return !kind || kind.cure || findImporter(head, filename)
    ? undefined
    : "application/octet-stream";
}
