import type { WorkbookFile } from "#shared/api/files.ts";
import { hasExtension, pictureExtensions } from "./extensions.ts";

/** Never SVG: from a `blob:` address it would be a document of the site's own origin. */
export const isPicture = ({ mediaType }: WorkbookFile): boolean =>
  /^image\/(png|jpeg|gif|webp|avif|bmp)$/.test(mediaType);

/** As long as a file's name may be. */
const LONGEST_NAME = 1024;

export const mayNamePicture = (cell: unknown): cell is string =>
  typeof cell === "string" &&
  cell.length <= LONGEST_NAME &&
  hasExtension(cell.trim(), pictureExtensions);

export type PictureFinder = (cell: unknown) => WorkbookFile | undefined;

/** Finds the picture that a cell names: exactly, or else ignoring case and a leading folder. */
export function pictureFinder(files: WorkbookFile[]): PictureFinder {
  const pictures = files.filter(isPicture);
  const byName = new Map(pictures.map((file) => [file.name.normalize(), file]));
  const byFoldedName = new Map(pictures.map((file) => [fold(file.name), file]));

  return (cell) => {
    // An address names a picture somewhere else, whatever its last part.
    if (!mayNamePicture(cell) || cell.includes("://")) return undefined;
    return byName.get(cell.trim().normalize()) ?? byFoldedName.get(fold(cell));
  };
}

const fold = (name: string) => name.split(/[/\\]/).at(-1)!.trim().normalize().toLowerCase();
