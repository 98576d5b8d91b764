// npm test [-- SUITE…] [-- arguments for the suites' runners]
import { provideBrowser } from "../build/browser.ts";
import { runPackage } from "../build/programs.ts";
import { build } from "../build/targets.ts";
import { exitWithError } from "../local/errors.ts";

const defaultSuites = ["unit", "api", "browser"];
const knownSuites = [...defaultSuites, "corpus", "interop"];

async function runSuites(suites: string[], runnerArgs: string[]): Promise<boolean> {
  const projects = suites.filter((suite) => suite !== "browser");
  const results: boolean[] = [];
  if (projects.length > 0) {
    const selection = projects.map((project) => `--project=${project}`);
    results.push(await runPackage("vitest", ["run", ...selection, ...runnerArgs]));
  }
  if (suites.includes("browser")) {
    await build();
    const env = { ...process.env, CARTABLE_BROWSER: await provideBrowser() };
    results.push(await runPackage("@playwright/test", ["test", ...runnerArgs], { env }));
  }
  return results.every(Boolean);
}

const args = process.argv.slice(2);
const named = args.filter((arg) => knownSuites.includes(arg));
const rest = args.filter((arg) => !knownSuites.includes(arg));
const passed = await runSuites(named.length > 0 ? named : defaultSuites, rest).catch(exitWithError);
process.exitCode = passed ? 0 : 1;
