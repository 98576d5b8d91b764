import type { WorkbookFile } from "#shared/api/files.ts";
import { fileFinder } from "#shared/files/finder.ts";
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

/** Finds the picture that a cell names. */
export function pictureFinder(files: WorkbookFile[]): PictureFinder {
  const find = fileFinder(files.filter(isPicture));
  return (cell) => (mayNamePicture(cell) ? find(cell) : undefined);
}
