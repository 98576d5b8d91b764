// The same work on ever larger sheets, up to the limits, within the memory of one instance.
import { strictEqual } from "node:assert";
import type { Readable } from "node:stream";
import { limits } from "#shared/limits.ts";
import { formatCount } from "#shared/wording.ts";
import { Resource } from "../../support/api.ts";
import type { Cartable } from "../../support/cartable.ts";
import { download } from "../../support/exports.ts";
import { generatedCsv, MILLION } from "../../support/million.ts";
import {
  coldUsageOf,
  INSTANCE_MEGABYTES,
  usageOf,
  withCappedCartable,
  type Usage,
} from "../capped.ts";
import { sendInChunks, withFile } from "../large-files.ts";
import { addRefusal, refusalMs } from "../refusals.ts";
import type { Report } from "../report.ts";
import { queuedWorkDone, Sheet } from "../subject.ts";
import { takeSamples, timed } from "../timing.ts";
import { wideCsv } from "../wide.ts";
import { tileAt, workloads } from "../workloads.ts";

interface Size {
  rows: number;
  columns: number;
}

const YARDSTICK: Size = { rows: MILLION, columns: 10 };
const SIZES: Size[] = [
  YARDSTICK,
  { rows: 100_000, columns: 10 },
  { rows: limits.sheetRows, columns: 10 },
  { rows: limits.sheetCells / limits.sheetColumns, columns: limits.sheetColumns },
];

/** Leaves room for sorting, which takes a little more than linear time. */
const MOST_PER_CELL = 1.5;
const ROUNDS = 10;
const TILES = 50;
const NEWLINE = 10;

const cellsOf = ({ rows, columns }: Size) => rows * columns;
const nameOf = ({ rows, columns }: Size) => `${formatCount(rows)} × ${formatCount(columns)}`;
const csvOf = ({ rows, columns }: Size): Readable =>
  columns === YARDSTICK.columns ? generatedCsv(rows) : wideCsv(rows, columns);

async function runQueries(sheet: Sheet, { rows }: Size): Promise<void> {
  for (const sample of takeSamples(ROUNDS)) {
    for (const workload of workloads(rows)) await timed(workload.cartable(sheet, sample));
  }
  const { json } = await timed<{ total: number }>(sheet.get("rows", { sort: "name" }));
  strictEqual(json.total, rows);
}

async function fetchTiles(sheet: Sheet): Promise<void> {
  await timed(sheet.get("tiles/0/0/0.mvt", {}));
  for (const sample of takeSamples(TILES)) await timed(tileAt(sheet, sample));
}

async function exportCsv(cartable: Cartable, sheet: Sheet, { rows }: Size): Promise<void> {
  const from = new Resource(cartable, sheet.path);
  const { body } = await download(cartable, from, { format: "csv", sort: "-price" });
  let lines = 0;
  for await (const piece of body as AsyncIterable<Uint8Array>) {
    for (let at = piece.indexOf(NEWLINE); at >= 0; at = piece.indexOf(NEWLINE, at + 1)) lines++;
  }
  strictEqual(lines, rows + 1);
}

async function refuseOneMoreRow(report: Report, sheet: Sheet, size: Size): Promise<void> {
  const atRowLimit = size.rows === limits.sheetRows;
  if (!atRowLimit && cellsOf(size) !== limits.sheetCells) return;
  const limit = atRowLimit ? /5,000,000 rows/ : /100,000,000 cells/;
  const ms = await refusalMs(sheet.send("POST", "rows", { name: "One more" }), limit);
  addRefusal(report, `one more row than ${nameOf(size)}`, ms);
}

export async function bench(report: Report): Promise<void> {
  const yardsticks = new Map<string, Usage>();

  function add(size: Size, step: string, usage: Usage): void {
    if (size === YARDSTICK) yardsticks.set(step, usage);
    const work = `${nameOf(size)}: ${step}`;
    // A smaller sheet is held to the yardstick's whole time: fixed costs are most of its own.
    const times = Math.max(1, cellsOf(size) / cellsOf(YARDSTICK));
    report.add({
      work: `${work}, ${(usage.ms / 1_000).toFixed(1)} s; its processor time`,
      ours: { value: usage.cpuMs },
      against: `${times} × that at ${nameOf(YARDSTICK)}`,
      theirs: { value: times * (yardsticks.get(step)?.cpuMs ?? NaN) },
      most: MOST_PER_CELL,
    });
    report.add({
      work: `${work}; its peak memory`,
      ours: { value: usage.megabytes },
      against: "the instance",
      theirs: { value: INSTANCE_MEGABYTES },
      most: 1,
      unit: "MB",
    });
  }

  for (const size of SIZES) {
    await withCappedCartable(async (cartable) => {
      let sheet!: Sheet;
      await withFile("items.csv", csvOf(size), async (file) => {
        const upload = async () => {
          sheet = await Sheet.importedBy(cartable, await sendInChunks(cartable, file));
        };
        add(size, "import", await usageOf(cartable, upload));
      });
      add(size, "sort orders and index", await usageOf(cartable, () => queuedWorkDone(cartable)));
      add(size, "queries", await coldUsageOf(cartable, () => runQueries(sheet, size)));
      add(size, "tiles", await coldUsageOf(cartable, () => fetchTiles(sheet)));
      add(size, "export", await coldUsageOf(cartable, () => exportCsv(cartable, sheet, size)));
      await refuseOneMoreRow(report, sheet, size);
    });
  }
}
