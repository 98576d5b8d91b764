// See docs/faults.md.
import { parseArgs } from "node:util";
import { runTrial } from "./trial.ts";

const { values } = parseArgs({
  options: { seed: { type: "string", default: "1" }, faults: { type: "string", default: "300" } },
});
const [seed, faults] = [Number(values.seed), Number(values.faults)];
if (!Number.isInteger(seed) || !Number.isInteger(faults) || faults < 1) {
  console.error("--seed and --faults take whole numbers, as in --seed 7 --faults 300.");
  process.exit(2);
}

function printCounts(title: string, counts: Record<string, number>): void {
  console.log(`\n${title}`);
  for (const [name, count] of Object.entries(counts).sort()) {
    console.log(`${count.toLocaleString("en").padStart(9)}  ${name}`);
  }
}

const start = Date.now();
const { injected, checked, violations } = await runTrial({ seed, faults });
printCounts("Injected", injected);
printCounts("Checked", checked);
console.log(`\nSeed ${seed}, ${Math.round((Date.now() - start) / 1_000)} s`);
console.log(`Violations: ${violations.length}`);
for (const violation of violations.slice(0, 40)) console.log(`  ${violation}`);
process.exit(violations.length > 0 ? 1 : 0);
