// npm run bench
import { build } from "../build/targets.ts";
import { exitWithError } from "../local/errors.ts";
import { runProgram } from "../build/programs.ts";

await build().catch(exitWithError);
const args = ["--import", "tsx", "tests/bench/run.ts", ...process.argv.slice(2)];
process.exitCode = (await runProgram(process.execPath, args)) ? 0 : 1;
