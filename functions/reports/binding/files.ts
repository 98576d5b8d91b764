// Pictures and fonts. They come from the workbook's files or the definition, never from an address.
import { fileFinder } from "#shared/files/finder.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { originals } from "../../storage/staged-blobs.ts";
import { readPicture } from "../pictures/picture.ts";
import type { Context } from "./context.ts";

const INLINE = /^data:[\w.+/-]*;base64,/;
const ADDRESS = /^(\/\/|[a-z][a-z\d+.-]*:\/\/|data:)/i;

export const isInline = (source: string): boolean => INLINE.test(source);

export const nameOf = (source: string): string => (isInline(source) ? "inline data" : source);

export const findFile = (name: string, { workbook, memos }: Context) =>
  memos.named("files", () => fileFinder(workbook.files))(name);

function fileOf(source: string, context: Context) {
  const file = findFile(source, context);
  if (file) return file;
  if (ADDRESS.test(source)) {
    const detail =
      `${quote(source)} is an address, and a report fetches nothing. ` +
      "Add the file to the workbook and give its name, or give a base64 data: URI.";
    throw new Problem(422, "address-not-allowed", detail);
  }
  const detail = `${quote(context.workbook.name)} has no file ${quote(source)}. Check its list of files.`;
  throw new Problem(422, "file-not-found", detail);
}

export async function bytesOf(source: string, context: Context): Promise<Uint8Array> {
  if (isInline(source)) {
    const bytes = Buffer.from(source.replace(INLINE, ""), "base64");
    context.work.spend("fileBytes", bytes.length);
    return bytes;
  }
  const { id, size } = fileOf(source, context);
  context.work.spend("fileBytes", size);
  return originals.read(id);
}

/** Puts a picture among the document's. */
export async function loadPicture(source: string, context: Context): Promise<void> {
  if (context.pictures.has(source)) return;
  context.pictures.set(source, readPicture(await bytesOf(source, context), nameOf(source)));
}

/** For a picture that a cell names: one bad cell must not cost the whole report. */
export async function tryPicture(source: string, context: Context): Promise<boolean> {
  if (source.trim() === "") return false;
  return context.memos.named(`picture ${source}`, async () => {
    try {
      await loadPicture(source, context);
      return true;
    } catch (error) {
      const isBad = error instanceof Problem && error.code !== "report-too-large";
      if (!isBad || error.status >= 500) throw error;
      context.warnings.add("picture-left-out", error.detail);
      return false;
    }
  });
}
