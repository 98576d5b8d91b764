import { deepStrictEqual } from "node:assert";
import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { startCartable, type Cartable } from "../../support/cartable.ts";
import { generatedCsv } from "../../support/million.ts";
import { addIndexes, insertCsv, startDatasette, type Datasette } from "../datasette.ts";
import { cellEdit, makeEdits } from "../edits.ts";
import type { Report } from "../report.ts";
import { peakMegabytes, queuedWorkDone, replaceInstance, Sheet } from "../subject.ts";
import { measureInTurn, summarise, takeSamples, timed, timeOf, type Answer } from "../timing.ts";
import { INDEXED_COLUMNS, PAGE_SIZE, unindexedDeepPage, workloads } from "../workloads.ts";

const EDITS = 10_000;
const SMALL_ROW_COUNT = 1_000;
const MOST_MEGABYTES = 700;
const NEW_INSTANCES = 5;
const SLOW = { warmUps: 2, samples: 9 };

interface Bench {
  report: Report;
  rowCount: number;
  cartable: Cartable;
  sheet: Sheet;
  datasette: Datasette;
}

async function compareWarm({ report, rowCount, sheet, datasette }: Bench): Promise<void> {
  for (const workload of workloads(rowCount)) {
    const [sample] = takeSamples(1) as [number];
    const ourAnswer = await timed<never>(workload.cartable(sheet, sample));
    const theirAnswer = await timed<never>(workload.datasette(datasette, sample));
    deepStrictEqual(...workload.gist(ourAnswer.json, theirAnswer.json));

    const [ours] = await measureInTurn([(each) => workload.cartable(sheet, each)]);
    const [theirs] = await measureInTurn(
      [(each) => workload.datasette(datasette, each)],
      workload.most < 1 ? SLOW : {},
    );
    report.add({ ...workload, ours: ours!, against: "Datasette", theirs: theirs! });
  }
}

async function compareLastPage({ report, rowCount, sheet }: Bench): Promise<void> {
  const page = (number: number) => sheet.get("rows", { sort: "-price", page: number });
  const [first, last] = await measureInTurn([
    (sample) => page(1 + (sample % 20)),
    (sample) => page(rowCount / PAGE_SIZE - (sample % 20)),
  ]);
  report.add({
    work: "The last pages",
    ours: last!,
    against: "the first",
    theirs: first!,
    most: 1.5,
  });
}

async function compareNewInstance({ report, rowCount, cartable, sheet, datasette }: Bench) {
  const answers: Answer<unknown>[] = [];
  for (const sample of takeSamples(NEW_INSTANCES)) {
    await replaceInstance(cartable);
    answers.push(
      await timed(sheet.get("rows", { sort: "latitude", page: rowCount / PAGE_SIZE / 2 + sample })),
    );
  }
  const [theirs] = await measureInTurn([(each) => unindexedDeepPage(datasette, rowCount, each)], {
    warmUps: 0,
    samples: 3,
  });
  const work = "The first sorted page on a new instance";
  report.add({
    work,
    ours: summarise(answers),
    against: "Datasette, no index",
    theirs: theirs!,
    most: 1 / 3,
  });
}

async function compareEdits({ report, rowCount, cartable, sheet }: Bench): Promise<void> {
  const measureQueries = () =>
    measureInTurn(
      workloads(rowCount).map((workload) => (sample) => workload.cartable(sheet, sample)),
    );
  const before = await measureQueries();

  const small = await Sheet.upload(cartable, generatedCsv(SMALL_ROW_COUNT));
  const [large, few] = await measureInTurn([
    (sample) => cellEdit(sheet, rowCount, sample),
    (sample) => cellEdit(small, SMALL_ROW_COUNT, sample),
  ]);
  report.add({
    work: "One cell edit",
    ours: large!,
    against: "on 1,000 rows",
    theirs: few!,
    most: 2,
  });

  await makeEdits(sheet, rowCount, EDITS);
  await queuedWorkDone(cartable);
  const after = await measureQueries();
  workloads(rowCount).forEach(({ work }, index) => {
    const line = { work: `${work}, after 10,000 edits`, against: "before", most: 2 };
    report.add({ ...line, ours: after[index]!, theirs: before[index]! });
  });
}

async function compareAll(report: Report, folder: string, rowCount: number): Promise<void> {
  const [csv, database] = [join(folder, "items.csv"), join(folder, "bench.db")];
  await pipeline(generatedCsv(rowCount), createWriteStream(csv));
  const insertMs = await insertCsv(database, csv);
  await addIndexes(database, INDEXED_COLUMNS);

  const datasette = await startDatasette(database);
  const cartable = await startCartable().catch((error: unknown) => {
    datasette.stop();
    throw error;
  });
  try {
    let sheet!: Sheet;
    const ms = await timeOf(
      async () => (sheet = await Sheet.upload(cartable, createReadStream(csv))),
    );
    report.add({
      work: "Upload to queryable",
      ours: { value: ms },
      against: "sqlite-utils insert",
      theirs: { value: insertMs },
      most: 1 / 5,
    });
    await queuedWorkDone(cartable);
    const ours = { value: peakMegabytes(cartable) };
    report.add({
      work: "Peak memory of that, sort orders included",
      ours,
      against: "limit",
      theirs: { value: MOST_MEGABYTES },
      most: 1,
      unit: "MB",
    });

    const bench = { report, rowCount, cartable, sheet, datasette };
    await compareNewInstance(bench);
    await compareWarm(bench);
    await compareLastPage(bench);
    await compareEdits(bench);
  } finally {
    datasette.stop();
    await cartable.stop();
  }
}

/** Imports one table into Cartable and into Datasette, and times the same work on both. */
export async function bench(report: Report, rowCount: number): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), "cartable-bench-"));
  await compareAll(report, folder, rowCount).finally(() => rm(folder, { recursive: true }));
}
