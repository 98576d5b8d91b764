// One instance under many readers and writers, and with more sheets than it can hold.
import { strictEqual } from "node:assert";
import { Readable } from "node:stream";
import { formatCount } from "#shared/wording.ts";
import type { Cartable } from "../../support/cartable.ts";
import { generatedCsv } from "../../support/million.ts";
import { coldUsageOf, INSTANCE_MEGABYTES, usageOf, withCappedCartable } from "../capped.ts";
import { mixedEdit } from "../edits.ts";
import type { Report } from "../report.ts";
import { peakMegabytes, queuedWorkDone, residentMegabytes, Sheet } from "../subject.ts";
import { median, takeSamples, timed, type Answer, type Call } from "../timing.ts";
import { tileAt, workloads } from "../workloads.ts";

const READERS = 100;
const WRITERS = 10;
/** A prime, so that the edits fall all over the sheet and no two on one row. */
const EDIT_STRIDE = 7_919;
const SAMPLE_MS = 500;
/** How far memory that has levelled off may still wander. */
const MOST_RISE = 1.2;

/** Each takes 100 MB of the cache, and as much again once it has been searched. */
const LARGE_SHEETS = 12;
const LARGE_SHEET_ROWS = 9_000;
const NOTE = "Inspected, and found in order. ".repeat(360);
/** So many fill the cache's 512 MiB, and begin to push each other out. */
const SHEETS_THAT_FILL = 4;

const addPeak = (report: Report, work: string, value: number) =>
  report.add({
    work,
    ours: { value },
    against: "the instance",
    theirs: { value: INSTANCE_MEGABYTES },
    most: 1,
    unit: "MB",
  });

async function benchColdStart(report: Report, cartable: Cartable, sheet: Sheet, rowCount: number) {
  const totalOfPrices = () => timed(sheet.get("aggregate", { measure: "sum(price)" }));
  const readsFor = async (length: number) => {
    let answers: Answer<unknown>[] = [];
    await coldUsageOf(cartable, async () => {
      answers = await Promise.all(Array.from({ length }, totalOfPrices));
    });
    // Every request reads the workbook's head.
    return { value: answers.reduce((sum, { transactions }) => sum + transactions - 1, 0) };
  };
  report.add({
    work: `Loading a column of ${formatCount(rowCount)} rows for ${READERS} requests on a new instance`,
    ours: await readsFor(READERS),
    against: "for one",
    theirs: await readsFor(1),
    most: 1,
    unit: "reads",
  });
}

/** Callers who each send their next request as soon as they have an answer. */
async function crowd(size: number, until: number, next: () => Call) {
  const [times, failures]: [number[], string[]] = [[], []];
  const caller = async () => {
    while (performance.now() < until) {
      await timed(next()).then(
        ({ ms }) => times.push(ms),
        (error: unknown) => failures.push(String(error)),
      );
    }
  };
  await Promise.all(Array.from({ length: size }, caller));
  return { times: times.sort((a, b) => a - b), failures };
}

function addCrowd(
  report: Report,
  name: string,
  { times, failures }: Awaited<ReturnType<typeof crowd>>,
) {
  for (const failure of failures.slice(0, 3)) console.error(failure);
  const [usual, slow] = [median(times), times[Math.floor(times.length * 0.99)] ?? NaN];
  report.add({
    work: `Failures of ${name}; the median took ${usual.toFixed(0)} ms, the 99th percentile ${slow.toFixed(0)} ms`,
    ours: { value: failures.length },
    against: "all",
    theirs: { value: times.length + failures.length },
    most: 0,
    unit: "requests",
  });
}

async function benchCrowds(
  report: Report,
  cartable: Cartable,
  sheet: Sheet,
  { rowCount, seconds }: { rowCount: number; seconds: number },
): Promise<void> {
  const reads = [...workloads(rowCount).map((workload) => workload.cartable), tileAt];
  const read = () => {
    const [sample] = takeSamples(1) as [number];
    return reads[sample % reads.length]!(sheet, Math.floor(sample / reads.length));
  };
  let edits = 0;
  const write = () => mixedEdit(sheet, rowCount, rowCount, (edits++ * EDIT_STRIDE) % rowCount);

  const sizes: number[] = [];
  const { megabytes } = await coldUsageOf(cartable, async () => {
    const until = performance.now() + seconds * 1_000;
    const sampler = setInterval(() => sizes.push(residentMegabytes(cartable)), SAMPLE_MS);
    const [readers, writers] = await Promise.all([
      crowd(READERS, until, read),
      crowd(WRITERS, until, write),
    ]).finally(() => clearInterval(sampler));
    addCrowd(report, `${READERS} readers in ${seconds} s`, readers);
    addCrowd(report, `${WRITERS} writers beside them`, writers);
  });

  const third = Math.ceil(sizes.length / 3);
  report.add({
    work: "Median memory in the last third of that time",
    ours: { value: median(sizes.slice(-third)) },
    against: "in the middle third",
    theirs: { value: median(sizes.slice(third, -third)) },
    most: MOST_RISE,
    unit: "MB",
  });
  addPeak(report, "Peak memory in that time", megabytes);
}

function* longNotes(): Generator<string> {
  yield "id,note\n";
  for (let id = 1; id <= LARGE_SHEET_ROWS; id++) yield `${id},"${id}: ${NOTE}"\n`;
}

async function benchManySheets(report: Report, cartable: Cartable): Promise<void> {
  const sheets: Sheet[] = [];
  while (sheets.length < LARGE_SHEETS) {
    sheets.push(await Sheet.upload(cartable, Readable.from(longNotes(), { objectMode: false })));
  }
  const search = async (some: readonly Sheet[]) => {
    for (const sheet of some) {
      const { json } = await timed<{ total: number }>(sheet.get("rows", { q: "inspected" }));
      strictEqual(json.total, LARGE_SHEET_ROWS);
    }
  };
  await coldUsageOf(cartable, () => search(sheets.slice(0, SHEETS_THAT_FILL)));
  const whenFull = peakMegabytes(cartable);
  const { megabytes } = await usageOf(cartable, () => search(sheets.slice(SHEETS_THAT_FILL)));
  const work = `Peak memory after searching ${LARGE_SHEETS} sheets of 100 MB in turn`;
  report.add({
    work,
    ours: { value: megabytes },
    against: `after ${SHEETS_THAT_FILL}`,
    theirs: { value: whenFull },
    // Memory that is pushed out of the cache is given back only at the next collection.
    most: 1.5,
    unit: "MB",
  });
  addPeak(report, work, megabytes);
}

export async function bench(report: Report, rowCount: number, seconds: number): Promise<void> {
  await withCappedCartable(async (cartable) => {
    const sheet = await Sheet.upload(cartable, generatedCsv(rowCount));
    await queuedWorkDone(cartable);
    await benchColdStart(report, cartable, sheet, rowCount);
    await benchCrowds(report, cartable, sheet, { rowCount, seconds });
    await benchManySheets(report, cartable);
  });
}
