import { Resource } from "../../support/api.ts";
import { startCartable } from "../../support/cartable.ts";
import { download } from "../../support/exports.ts";
import { generatedCsv } from "../../support/million.ts";
import { Uploader } from "../../support/uploader.ts";
import type { Report } from "../report.ts";
import { peakMegabytes, queuedWorkDone, replaceInstance } from "../subject.ts";
import { timeOf } from "../timing.ts";

const MOST_MEGABYTES = 700;

/** Exports the generated table from a new function process, since a process's peak never falls. */
export async function bench(report: Report, rowCount: number): Promise<void> {
  const cartable = await startCartable();
  try {
    const uploader = new Uploader(cartable);
    const upload = await uploader.imported(await uploader.start(generatedCsv(rowCount)));
    const sheet = new Resource(
      cartable,
      `/workbooks/${upload.workbook}/sheets/${upload.sheets[0]}`,
    );
    await queuedWorkDone(cartable);

    for (const format of ["csv", "xlsx"]) {
      await replaceInstance(cartable);
      const ms = await timeOf(async () =>
        (await download(cartable, sheet, { format, sort: "-price" })).arrayBuffer(),
      );
      report.add({
        work: `Peak memory of a sorted ${format.toUpperCase()} export, which took ${(ms / 1_000).toFixed(1)} s`,
        ours: { value: peakMegabytes(cartable) },
        against: "limit",
        theirs: { value: MOST_MEGABYTES },
        most: 1,
        unit: "MB",
      });
    }
  } finally {
    await cartable.stop();
  }
}
