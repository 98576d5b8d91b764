// npm run bench [-- PART…] [--rows 100000] [--seconds 60]. docs/performance.md has the method.
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { MILLION } from "../support/million.ts";
import { installDatasette } from "./datasette.ts";
import { Report } from "./report.ts";

/** What each file in `parts` exports. */
interface Part {
  bench: (report: Report, rowCount: number, seconds: number) => Promise<void>;
}

/** Each takes minutes, and gigabytes of disk. */
const ONLY_BY_NAME = ["growth", "limits", "load"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: "string", default: String(MILLION) },
    seconds: { type: "string", default: "300" },
  },
});

const parts = readdirSync(new URL("parts", import.meta.url)).map((file) => file.split(".")[0]!);
const chosen =
  positionals.length > 0 ? positionals : parts.filter((name) => !ONLY_BY_NAME.includes(name));
if (!chosen.every((name) => parts.includes(name))) {
  throw new Error(`The benchmark's parts are: ${parts.join(", ")}.`);
}

console.log(`${availableParallelism()} cores of ${cpus()[0]!.model}; Node ${process.version}`);
if (chosen.includes("engine")) console.log(await installDatasette());

const report = new Report();
for (const name of chosen) {
  const { bench } = (await import(`./parts/${name}.ts`)) as Part;
  await bench(report, Number(values.rows), Number(values.seconds));
}
console.log(`\nTargets missed: ${report.misses}`);
process.exitCode = report.misses > 0 ? 1 : 0;
