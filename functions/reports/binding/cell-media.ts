// The links and the pictures that a grid shows in its cells.
import type { TableCell } from "#shared/api/reports/table.ts";
import { linkOf } from "#shared/values/link.ts";
import { formatCount } from "#shared/wording.ts";
import type { DocumentElement } from "../layout/document.ts";
import type { Context } from "./context.ts";
import { findFile, tryPicture } from "./files.ts";

type PrintedCell = TableCell<DocumentElement>;

/** Such cells take several times as long as plain ones, so a longer table has only their text. */
const MOST_ROWS = 5_000;
/** Well under a report's limit, so that a sheet of large photographs can still be printed. */
const MOST_PICTURE_MEBIBYTES = 50;
const PICTURE_NAME = /\.(png|jpe?g)\s*$/i;
const PICTURE_SIZE = 28;

const pictureCell = (name: string): PrintedCell => ({
  content: [
    { kind: "picture", source: name, width: PICTURE_SIZE, height: PICTURE_SIZE, spaceAfter: 1 },
    { kind: "text", role: "caption", text: name },
  ],
});

/** Those of the texts that name a picture which can be printed. */
async function loadPictures(texts: readonly string[], context: Context): Promise<Set<string>> {
  const sizes = new Map<string, number>();
  for (const text of texts) {
    const file = PICTURE_NAME.test(text) ? findFile(text, context) : undefined;
    if (file) sizes.set(text, file.size);
  }
  const loaded = new Set<string>();
  const bytes = [...sizes.values()].reduce((total, size) => total + size, 0);
  if (bytes > MOST_PICTURE_MEBIBYTES * 2 ** 20) {
    const detail =
      `A table's ${formatCount(sizes.size)} pictures are over ${MOST_PICTURE_MEBIBYTES} MiB, so ` +
      "it has only their names. Print fewer rows, or use smaller files.";
    context.warnings.add("picture-left-out", detail);
    return loaded;
  }
  for (const name of sizes.keys()) {
    if (await tryPicture(name, context)) loaded.add(name);
  }
  return loaded;
}

export async function withMedia(rows: string[][], context: Context): Promise<PrintedCell[][]> {
  if (rows.length > MOST_ROWS) return rows;
  const pictures = await loadPictures(rows.flat(), context);
  return rows.map((texts) =>
    texts.map((text) => {
      const link = linkOf(text);
      if (link) return { text, link };
      return pictures.has(text) ? pictureCell(text) : text;
    }),
  );
}
