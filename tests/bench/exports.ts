// Exports a million rows from a cold function process: `npx tsx tests/bench/exports.ts`, on Linux.
import { Resource } from "../support/api.ts";
import { startCartable } from "../support/cartable.ts";
import { download } from "../support/exports.ts";
import { generatedCsv } from "../support/million.ts";
import { until, Uploader } from "../support/uploader.ts";
import { peakMegabytes } from "./subject.ts";

const cartable = await startCartable();

/** A process's peak never falls, so each export gets a new one. */
async function newProcess(): Promise<void> {
  const [old] = cartable.pids();
  process.kill(old!, "SIGKILL");
  await until(async () => cartable.pids().some((other) => other !== old));
  await new Resource(cartable).get("/health");
}

try {
  const uploader = new Uploader(cartable);
  const { workbook, sheets } = await uploader.imported(await uploader.start(generatedCsv()));
  const sheet = new Resource(cartable, `/workbooks/${workbook}/sheets/${sheets[0]}`);
  // The sort orders are stored after an import, and that work is not to be measured.
  await sheet.get("/rows", { sort: "longitude,latitude,note,name" });

  for (const query of [{ format: "csv" }, { format: "csv", sort: "-price" }, { format: "xlsx" }]) {
    await newProcess();
    const start = performance.now();
    const response = await download(cartable, sheet, query);
    const seconds = Number(((performance.now() - start) / 1_000).toFixed(1));
    const fileMB = Math.round((await response.arrayBuffer()).byteLength / 1e6);
    console.log({ ...query, seconds, fileMB, peakMB: Math.round(peakMegabytes(cartable)) });
  }
} finally {
  await cartable.stop();
}
