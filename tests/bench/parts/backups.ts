import { blob } from "node:stream/consumers";
import { Cartable } from "#client/index.ts";
import { startCartable } from "../../support/cartable.ts";
import { generatedCsv } from "../../support/million.ts";
import type { Report } from "../report.ts";
import { peakMegabytes, queuedWorkDone, replaceInstance } from "../subject.ts";

const MOST_MEGABYTES = 700;

/** Each step has a new function process, since a process's peak never falls. */
export async function bench(report: Report, rowCount: number): Promise<void> {
  const site = await startCartable();
  const client = new Cartable({ url: site.url, key: site.adminKey });
  async function measured<Result>(step: () => Promise<Result>) {
    await queuedWorkDone(site);
    await replaceInstance(site);
    const started = performance.now();
    const result = await step();
    return { result, ms: performance.now() - started, megabytes: peakMegabytes(site) };
  }
  const totalsOf = async (workbook: string | null) => {
    const sheet = client.workbook(workbook!).sheet("data");
    return JSON.stringify(
      (await sheet.aggregate({ group: "kind", measure: "count,sum(price),max(_id)" })).groups,
    );
  };

  try {
    const csv = new File([(await blob(generatedCsv(rowCount))) as Blob], "data.csv");
    const imported = await measured(() => client.upload(csv));
    const workbook = client.workbook(imported.result.workbook!);
    const backup = await measured(async () => (await workbook.backup()).blob());
    const restore = await measured(() => client.restore(backup.result));
    if ((await totalsOf(restore.result.workbook)) !== (await totalsOf(workbook.id))) {
      throw new Error("The restored rows differ.");
    }

    const size = `${(backup.result.size / 1e6).toFixed(0)} MB`;
    for (const [work, { ms, megabytes }] of [
      [`a backup of ${size}`, backup],
      ["its restore", restore],
    ] as const) {
      const theirs = { value: imported.ms };
      report.add({
        work: `Time of ${work}`,
        ours: { value: ms },
        against: "importing the CSV file",
        theirs,
        most: 1.5,
      });
      const limit = { against: "limit", theirs: { value: MOST_MEGABYTES }, most: 1, unit: "MB" };
      report.add({ work: `Peak memory of ${work}`, ours: { value: megabytes }, ...limit });
    }
  } finally {
    await site.stop();
  }
}
