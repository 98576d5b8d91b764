import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import type { Progress } from "../exports/kind.ts";
import { writeZip } from "../exports/zip.ts";
import { ARCHIVE_LIMITS } from "../importers/archives/allowance.ts";
import { Frame } from "../queries/frame.ts";
import { rowOrder } from "../queries/ordering.ts";
import { originFrame } from "../refresh/content.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import { originals } from "../storage/staged-blobs.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { manifestOf } from "./describe.ts";
import { filePath, MANIFEST_PATH, MOST_JSON_BYTES, originPath, rowsPath } from "./format.ts";
import type { Manifest } from "./manifest-schema.ts";
import { checkManifest } from "./read-manifest.ts";

interface Entry {
  path: string;
  /** Its share of the work, in rows. */
  weight: number;
  /** Files are mostly compressed already, and rows are many. */
  compressionLevel: number;
  pieces(advance: (rows: number) => Promise<void>): AsyncIterable<Uint8Array>;
}

const ROWS_AT_ONCE = 2_048;
const PIECE_LENGTH = 256 * 1024;
/** Copying this much of a file takes about as long as writing a row. */
const BYTES_PER_ROW = 500;

/** A backup that a restore would refuse must not be made. */
function checkWithin(amount: number, most: number, what: string): void {
  if (amount <= most) return;
  throw new Problem(
    422,
    "backup-too-large",
    `A backup holds at most ${formatCount(most)} ${what}. Download and delete the largest ` +
      "files or sheets, or back up the storage account.",
  );
}

async function* linesOf(
  frame: Frame,
  columnNumbers: number[],
  advance: (rows: number) => Promise<void>,
) {
  const columns = columnNumbers.map((wanted) =>
    frame.sheet.columns.find(({ number }) => number === wanted)!,
  );
  const order = await rowOrder(frame, []);
  for (let start = 0; start < order.length; start += ROWS_AT_ONCE) {
    const positions = order.subarray(start, start + ROWS_AT_ONCE);
    const cells = await Promise.all(columns.map((column) => frame.cellsAt(column, positions)));
    let text = "";
    for (const [row, position] of positions.entries()) {
      text += `${JSON.stringify([frame.idAt(position), ...cells.map((column) => column[row])])}\n`;
      if (text.length < PIECE_LENGTH && row < positions.length - 1) continue;
      const piece = Buffer.from(text);
      checkWithin(piece.length, MOST_JSON_BYTES, "bytes in one row");
      yield piece;
      text = "";
    }
    await advance(positions.length);
    await yieldToRequests();
  }
}

function rowsEntry(
  path: string,
  { rowCount, columns }: { rowCount: number; columns: readonly { number: number }[] },
  open: () => Promise<Frame | undefined>,
): Entry {
  return {
    path,
    weight: rowCount,
    compressionLevel: 3,
    async *pieces(advance) {
      const numbers = columns.map(({ number }) => number);
      yield* linesOf((await open())!, numbers, advance);
    },
  };
}

function entriesOf(workbook: WorkbookState, manifest: Manifest): Entry[] {
  const sheets = workbook.sheets.flatMap((sheet, index) => {
    const rows = rowsEntry(rowsPath(sheet.number), sheet, () => Frame.stored(sheet));
    const { rowCount = null, columns = [] } = manifest.sheets[index]!.origin ?? {};
    if (rowCount === null) return [rows];
    return [
      rows,
      rowsEntry(originPath(sheet.number), { rowCount, columns }, () => originFrame(sheet)),
    ];
  });
  const files = workbook.files.map(({ id, size }, index): Entry => ({
    path: filePath(index),
    weight: size / BYTES_PER_ROW,
    compressionLevel: 0,
    async *pieces(advance) {
      for await (const piece of originals.stream(id)) {
        yield piece;
        await advance(piece.length / BYTES_PER_ROW);
      }
    },
  }));
  return [...sheets, ...files];
}

/** A workbook as one archive, in bounded memory. */
export async function* writeBackup(
  workbook: WorkbookState,
  report: Progress,
): AsyncGenerator<Uint8Array> {
  const manifest = manifestOf(workbook);
  checkManifest(manifest);
  const manifestBytes = Buffer.from(JSON.stringify(manifest));
  const entries = entriesOf(workbook, manifest);
  checkWithin(manifestBytes.length, MOST_JSON_BYTES, "bytes of views, names and loose cells");
  checkWithin(entries.length + 1, ARCHIVE_LIMITS.entries, "sheets and files");

  const total = entries.reduce((sum, { weight }) => sum + weight, 0);
  let done = 0;
  let bytes = manifestBytes.length;
  async function* contentOf(entry: Entry) {
    for await (const piece of entry.pieces((rows) => report(Math.min((done += rows) / total, 1)))) {
      checkWithin((bytes += piece.length), ARCHIVE_LIMITS.bytes, "bytes before compression");
      yield piece;
    }
  }

  yield* writeZip([
    { path: MANIFEST_PATH, content: manifestBytes, compressionLevel: 6 },
    ...entries.map((entry) => ({ ...entry, content: contentOf(entry) })),
  ]);
}
