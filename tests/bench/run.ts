// npm run bench [-- --rows 100000]. docs/performance.md explains the method.
import { mkdtemp, rm } from "node:fs/promises";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { MILLION } from "../support/million.ts";
import { installDatasette } from "./datasette.ts";
import { benchEngine } from "./engine.ts";
import { Report } from "./report.ts";

const { values } = parseArgs({ options: { rows: { type: "string", default: String(MILLION) } } });

const machine = `${availableParallelism()} cores of ${cpus()[0]!.model}`;
console.log(`${machine}; Node ${process.version}; ${await installDatasette()}\n`);

const folder = await mkdtemp(join(tmpdir(), "cartable-bench-"));
try {
  const report = new Report();
  await benchEngine(report, folder, Number(values.rows));
  console.log(`\nTargets missed: ${report.misses}`);
  process.exitCode = report.misses > 0 ? 1 : 0;
} finally {
  await rm(folder, { recursive: true });
}
