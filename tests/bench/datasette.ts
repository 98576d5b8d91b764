import { execFile, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { root } from "../../infra/local/paths.ts";
import { timeOf, type Call } from "./timing.ts";

const run = promisify(execFile);
const environment = process.env.CARTABLE_BENCH_ENV ?? join(root, "node_modules/.datasette");
const program = (name: string) => join(environment, "bin", name);

export async function installDatasette(): Promise<string> {
  if (!existsSync(program("datasette"))) {
    const packages = ["-c", "conda-forge", "datasette", "sqlite-utils"];
    await run("micromamba", ["create", "-y", "-p", environment, ...packages]).catch((cause) => {
      throw new Error(
        "Datasette could not be installed. Install micromamba, or set CARTABLE_BENCH_ENV to a " +
          "folder whose bin has datasette and sqlite-utils.",
        { cause },
      );
    });
  }
  const versions = ["datasette", "sqlite-utils"].map((name) => run(program(name), ["--version"]));
  return (await Promise.all(versions)).map(({ stdout }) => stdout.trim()).join("; ");
}

/** Returns the milliseconds that it took. */
export const insertCsv = (database: string, csv: string): Promise<number> =>
  timeOf(() =>
    run(program("sqlite-utils"), [
      "insert",
      database,
      "items",
      csv,
      "--csv",
      "--detect-types",
      "--empty-null",
      "--silent",
    ]),
  );

export async function addIndexes(database: string, columns: readonly string[]): Promise<void> {
  for (const column of columns) {
    await run(program("sqlite-utils"), ["create-index", database, "items", column]);
  }
  await run(program("sqlite-utils"), ["analyze", database]);
}

export interface Datasette {
  /** Its table view, which gives a page and the total, and seeks a page by key. */
  table(parameters: Record<string, string | number>): Call;
  sql(query: string): Call;
  stop(): void;
}

export async function startDatasette(database: string): Promise<Datasette> {
  const settings = [
    "--setting",
    "sql_time_limit_ms",
    "600000",
    "--setting",
    "suggest_facets",
    "off",
  ];
  const child = spawn(program("datasette"), [database, "--port", "0", ...settings], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  const origin = await new Promise<string>((resolve, reject) => {
    child.once("exit", () => reject(new Error("Datasette did not start.")));
    child.stderr.on("data", (chunk: Buffer) => {
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(chunk.toString());
      if (address) resolve(address[0]);
    });
  });
  const call = (path: string, parameters: object): Call => ({
    url: `${origin}${path}?${new URLSearchParams({ ...parameters, _shape: "objects" }).toString()}`,
  });
  return {
    table: (parameters) => call("/bench/items.json", { _size: 25, ...parameters }),
    sql: (sql) => call("/bench.json", { sql }),
    stop: () => child.kill(),
  };
}
