// npm run bench [-- engine upload exports] [--rows 100000]. docs/performance.md has the method.
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { MILLION } from "../support/million.ts";
import { installDatasette } from "./datasette.ts";
import { benchEngine } from "./engine.ts";
import { benchExports } from "./exports.ts";
import { Report } from "./report.ts";
import { benchUpload } from "./upload.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rows: { type: "string", default: String(MILLION) } },
});
const rowCount = Number(values.rows);

const parts = new Map<string, (report: Report) => Promise<void>>([
  ["engine", (report) => benchEngine(report, rowCount)],
  ["upload", (report) => benchUpload(report)],
  ["exports", (report) => benchExports(report, rowCount)],
]);
const chosen = positionals.length > 0 ? positionals : [...parts.keys()];
if (!chosen.every((name) => parts.has(name))) {
  throw new Error(`The benchmark's parts are: ${[...parts.keys()].join(", ")}.`);
}

console.log(`${availableParallelism()} cores of ${cpus()[0]!.model}; Node ${process.version}`);
if (chosen.includes("engine")) console.log(await installDatasette());

const report = new Report();
for (const name of chosen) await parts.get(name)!(report);
console.log(`\nTargets missed: ${report.misses}`);
process.exitCode = report.misses > 0 ? 1 : 0;
