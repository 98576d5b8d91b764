// A backup is a zip. What it holds is a stored format, which docs/backups.md describes.
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";

export const BACKUP_FORMAT = 1;

/** The first entry, so that a backup can be known by its first bytes. */
export const MANIFEST_PATH = "cartable-backup.json";
export const rowsPath = (sheet: number): string => `sheets/${sheet}/rows.ndjson`;
export const originPath = (sheet: number): string => `sheets/${sheet}/origin.ndjson`;
export const filePath = (index: number): string => `files/${index + 1}`;

/** Of the manifest, and of one row. Each is held in memory whole. */
export const MOST_JSON_BYTES = 128 * 1024 * 1024;

const NAME_IN_ZIP_HEADER = 30;

export function isBackup(head: Uint8Array, filename: string): boolean {
  const text = Buffer.from(head.subarray(0, 64)).toString("latin1");
  const isSigned = text.startsWith("PK") && text.startsWith(MANIFEST_PATH, NAME_IN_ZIP_HEADER);
  return isSigned || /\.cartable$/i.test(filename);
}

/** What is wrong with a backup's content. `damagedBackup` makes it the user's error. */
export class Damage extends Error {}

export const damagedBackup = (filename: string, fault: string): Problem =>
  new Problem(
    422,
    "damaged-backup",
    `${quote(filename)} is damaged, or is no Cartable backup: ${fault}. Nothing was restored. ` +
      "Copy the file again, or make a new backup.",
  );
