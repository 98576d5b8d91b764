// The limits that are too costly for a test, each reached and then passed. `growth` reaches a sheet's.
import { match, ok, strictEqual } from "node:assert";
import { randomBytes } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { limits } from "#shared/limits.ts";
import { Resource, WorkbookResource } from "../../support/api.ts";
import type { Cartable } from "../../support/cartable.ts";
import { fetchReport } from "../../support/report-workbook.ts";
import { tusMetadata, Uploader } from "../../support/uploader.ts";
import { coldUsageOf, INSTANCE_MEGABYTES, withCappedCartable } from "../capped.ts";
import { CHUNK_BYTES, sendInChunks, withFile } from "../large-files.ts";
import { addRefusal, refusalMs } from "../refusals.ts";
import type { Report } from "../report.ts";
import { queuedWorkDone, Sheet } from "../subject.ts";
import { timed, timeOf } from "../timing.ts";

const MiB = 2 ** 20;
const UPLOAD_BYTES = 5 * 1024 * MiB;
const ARCHIVE_MIB = 4 * 1024;
const SORTED_MIB = limits.sortedColumnBytes / MiB;
const REPORT_PAGES = 5_000;
/** A file is refused once it has been read as far as the limit. */
const READING_MS = 60_000;

type Content = Iterable<string | Buffer>;

function* repeated<Piece>(count: number, piece: () => Piece): Generator<Piece> {
  for (let made = 0; made < count; made++) yield piece();
}

const upload = (cartable: Cartable, name: string, content: Content): Promise<string> =>
  withFile(name, Readable.from(content), (file) => sendInChunks(cartable, file));

async function reach(report: Report, cartable: Cartable, limit: string, work: () => Promise<void>) {
  const { ms, megabytes } = await coldUsageOf(cartable, work);
  report.add({
    work: `Peak memory of ${limit}, which took ${(ms / 1_000).toFixed(1)} s`,
    ours: { value: megabytes },
    against: "the instance",
    theirs: { value: INSTANCE_MEGABYTES },
    most: 1,
    unit: "MB",
  });
}

async function refuseImport(
  report: Report,
  cartable: Cartable,
  what: string,
  id: string,
  naming: RegExp,
) {
  const ms = await timeOf(async () => {
    const { error } = await new Uploader(cartable).outcome(id);
    match(error?.detail ?? "It was imported.", naming);
  });
  addRefusal(report, what, ms, READING_MS);
}

async function totalOf(sheet: Sheet): Promise<number> {
  return (await timed<{ total: number }>(sheet.get("rows", { pageSize: 1 }))).json.total;
}

async function sheetSize(report: Report, cartable: Cartable): Promise<void> {
  const long = await upload(cartable, "items.csv", ["n\n", "1\n".repeat(limits.sheetRows + 1)]);
  await refuseImport(report, cartable, "a file of 5,000,001 rows", long, /5,000,000 rows/);

  const header = Array.from({ length: limits.sheetColumns }, (_, index) => `c${index}`).join();
  const row = `${Array<number>(limits.sheetColumns).fill(1).join()}\n`;
  const rows = repeated(limits.sheetCells / limits.sheetColumns + 1, () => row);
  const wide = await upload(cartable, "items.csv", [`${header}\n`, ...rows]);
  await refuseImport(report, cartable, "a file of 100,001,000 cells", wide, /100,000,000 cells/);
}

/** A line that zigzags, so that no point can be left out, and takes a little under `bytes`. */
function lineFile(bytes: number): string {
  const point = (index: number) =>
    `[${(10 + index / 1e6).toFixed(6)}1,${(50 + (index % 2) / 100).toFixed(6)}1]`;
  const length = Math.floor(bytes / (point(0).length + 1));
  const geometry = `{"type":"LineString","coordinates":[${Array.from({ length }, (_, index) => point(index)).join()}]}`;
  return `{"type":"Feature","properties":{"name":"Coast"},"geometry":${geometry}}`;
}

async function geometry(report: Report, cartable: Cartable): Promise<void> {
  await reach(report, cartable, "importing, reading and drawing a shape of 32 MiB", async () => {
    const id = await upload(cartable, "items.geojson", [
      lineFile(limits.geometryCellBytes - 1_000),
    ]);
    const sheet = await Sheet.importedBy(cartable, id);
    strictEqual(await totalOf(sheet), 1);
    await timed(sheet.get("tiles/4/8/5.mvt", {}));
  });
  const over = await upload(cartable, "items.geojson", [
    lineFile(limits.geometryCellBytes + 1_000),
  ]);
  await refuseImport(report, cartable, "a shape of just over 32 MiB", over, /32 MiB of geometry/);
}

async function reportPages(report: Report, cartable: Cartable): Promise<void> {
  const workbook = await WorkbookResource.create(cartable);
  const numbers = Array.from({ length: REPORT_PAGES }, (_, index) => String(index));
  const sheet = await workbook.import("items", ["n", ...numbers]);
  const content = [{ kind: "text", text: "No. ${item.n}" }];
  const body = { sections: [{ repeat: { sheet: "items" }, content }] };
  await reach(report, cartable, "a report of 5,000 pages", async () => {
    const pdf = await (await fetchReport(cartable, workbook, "/reports", { body })).text();
    ok(pdf.startsWith("%PDF"), pdf.slice(0, 300));
  });

  await sheet.ok("POST", "/rows", { n: REPORT_PAGES });
  const call = {
    url: `${cartable.url}/api${workbook.path}/reports`,
    method: "POST",
    headers: new Uploader(cartable).headers,
    body: JSON.stringify(body),
  };
  addRefusal(report, "a report of 5,001 pages", await refusalMs(call, /limit is 5,000/));
}

/** Gzip members may follow each other, so one packed mebibyte of rows serves for all. */
async function archive(report: Report, cartable: Cartable): Promise<void> {
  const rowsPerMiB = 64;
  const member = gzipSync(`${"x".repeat(MiB / rowsPerMiB - 3)},1\n`.repeat(rowsPerMiB));
  const header = gzipSync("note,n\n");
  const send = (mebibytes: number) =>
    upload(cartable, "items.csv.gz", [header, ...repeated(mebibytes, () => member)]);

  await reach(report, cartable, "importing an archive that expands to 4,095 MiB", async () => {
    const sheet = await Sheet.importedBy(cartable, await send(ARCHIVE_MIB - 1));
    strictEqual(await totalOf(sheet), (ARCHIVE_MIB - 1) * rowsPerMiB);
  });
  await refuseImport(
    report,
    cartable,
    "an archive of 4 GiB and 7 bytes",
    await send(ARCHIVE_MIB),
    /4 GiB/,
  );
}

async function sortedText(report: Report, cartable: Cartable): Promise<void> {
  const rowsPerMiB = 64;
  const filler = "x".repeat(MiB / rowsPerMiB - 20);
  async function sheetOf(mebibytes: number): Promise<Sheet> {
    let left = mebibytes * rowsPerMiB;
    const rows = repeated(left, () => `${String(left--).padStart(6, "0")} ${filler},1\n`);
    return Sheet.importedBy(cartable, await upload(cartable, "items.csv", ["note,n\n", ...rows]));
  }
  const lastByNote = { sort: "note", select: "n", pageSize: 1 };

  await reach(report, cartable, "importing and sorting a column of 1,023 MiB", async () => {
    const sheet = await sheetOf(SORTED_MIB - 1);
    await queuedWorkDone(cartable);
    const { json } = await timed<{ rows: { _id: number }[] }>(sheet.get("rows", lastByNote));
    strictEqual(json.rows[0]?._id, (SORTED_MIB - 1) * rowsPerMiB);
  });
  const over = (await sheetOf(SORTED_MIB + 1)).get("rows", lastByNote);
  addRefusal(report, "a sort of 1,025 MiB of text", await refusalMs(over, /1,073,741,824 bytes/));
}

/** Noise is no table, so it is kept as a file. */
async function uploadSize(report: Report, cartable: Cartable): Promise<void> {
  const uploader = new Uploader(cartable);
  const chunk = randomBytes(CHUNK_BYTES);
  await reach(report, cartable, "an upload of 5 GiB", async () => {
    const chunks = () => repeated(UPLOAD_BYTES / CHUNK_BYTES, () => chunk);
    const id = await sendInChunks(cartable, { name: "noise.bin", size: UPLOAD_BYTES, chunks });
    const { workbook } = await uploader.imported(id);
    const { files } = await new Resource(cartable).get<{ files: { size: number }[] }>(
      `/workbooks/${workbook}/files`,
    );
    strictEqual(files[0]?.size, UPLOAD_BYTES);
  });
  const headers = {
    ...uploader.headers,
    "tus-resumable": "1.0.0",
    "upload-length": String(UPLOAD_BYTES + 1),
    "upload-metadata": tusMetadata({ filename: "noise.bin" }),
  };
  const call = { url: `${cartable.url}/api/uploads`, method: "POST", headers };
  addRefusal(report, "an upload of 5 GiB and a byte", await refusalMs(call, /5 GiB|5,368,709,120/));
}

/** Rows that do not compress: each thousand take about a megabyte of the tables. */
function* noisyRows(megabytes: number): Generator<string> {
  yield "noise,n\n";
  yield* repeated(megabytes * 1_000, () => `x${randomBytes(975).toString("base64")},1\n`);
}

/** What is at stake is that Azurite can still save its tables, so this starts it a second time. */
async function tableCapacity(report: Report): Promise<void> {
  const [nearlyFull, more] = [340, 20];
  const data = await mkdtemp(join(tmpdir(), "cartable-"));
  let id = "";
  const fill = (cartable: Cartable) =>
    reach(
      report,
      cartable,
      `importing ${nearlyFull} MB of rows into Azurite's tables`,
      async () => {
        id = await upload(cartable, "items.csv", noisyRows(nearlyFull));
        await Sheet.importedBy(cartable, id);
      },
    );
  const overfill = async (cartable: Cartable) => {
    strictEqual(await totalOf(await Sheet.importedBy(cartable, id)), nearlyFull * 1_000);
    const over = await upload(cartable, "items.csv", noisyRows(more));
    await refuseImport(
      report,
      cartable,
      `${more} MB more, after a restart`,
      over,
      /350,000,000 bytes/,
    );
  };
  try {
    await withCappedCartable(fill, data);
    await withCappedCartable(overfill, data);
  } finally {
    await rm(data, { recursive: true });
  }
}

export async function bench(report: Report): Promise<void> {
  for (const tryLimit of [geometry, reportPages, sheetSize, sortedText, archive, uploadSize]) {
    await withCappedCartable((cartable) => tryLimit(report, cartable));
  }
  await tableCapacity(report);
}
