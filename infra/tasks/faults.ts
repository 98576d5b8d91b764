// npm run faults [-- --seed N --faults N]
import { runProgram } from "../build/programs.ts";

const args = ["--import", "tsx", "tests/faults/run.ts", ...process.argv.slice(2)];
process.exitCode = (await runProgram(process.execPath, args)) ? 0 : 1;
