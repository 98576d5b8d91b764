// Each way of getting Cartable, tried with the real npm and git on a copy of the working tree.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { root } from "../../infra/local/paths.ts";
import { whenReady } from "../support/cartable.ts";
import { launch, temporaryFolder, type Command } from "../support/commands.ts";

const clone = mkdtempSync(join(tmpdir(), "cartable-clone-"));
const git = (cwd: string, ...args: string[]) => execFileSync("git", args, { cwd }).toString();

beforeAll(() => {
  const files = git(root, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(clone, file));
  }
  git(clone, "init", "--quiet");
  git(clone, "add", "--all");
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"];
  git(clone, ...author, "commit", "--quiet", "--no-gpg-sign", "--message", "Copy");
});

afterAll(() => rmSync(clone, { recursive: true, force: true }));

async function succeed(...command: Parameters<typeof launch>): Promise<string> {
  const { code, stdout, stderr } = await launch(...command).finished;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

// The first test has filled npm's cache, so the others need not ask the registry again.
const env = { npm_config_prefer_offline: "true", npm_config_audit: "false" };
const npm = (cwd: string, ...args: string[]) => succeed("npm", args, { cwd, env });

type Job = (site: { url: string; adminKey: string }) => Promise<void>;

/** Reads the site as a visitor and does a job, then sends SIGTERM to the command alone. */
async function expectWorkingCartable({ child, finished }: Command, job: Job): Promise<void> {
  const site = await whenReady(child);
  const page = await (await fetch(`${site.url}/w/any/sheet`)).text();
  const script = await fetch(site.url + /\/_app\/[^"]+\.js/.exec(page)![0]);
  expect(script.headers.get("content-type")).toBe("text/javascript");
  expect(await (await fetch(`${site.url}/embed.js`)).text()).toContain("cartable-grid");
  await job(site);

  child.kill("SIGTERM");
  await finished;
}

const readSample: Job = async ({ url }) => {
  const json = async (path: string): Promise<any> => (await fetch(url + path)).json();
  const [{ id, sheets }] = (await json("/api/workbooks")).workbooks;
  const { rows } = await json(`/api/workbooks/${id}/sheets/${sheets[0].id}/rows?pageSize=10`);
  expect(rows).toHaveLength(10);
};

const program = `
import { Cartable } from "cartable";
const { CARTABLE_URL: url, CARTABLE_KEY: key, WORKBOOK } = process.env;
const sheet = new Cartable({ url, key }).workbook(WORKBOOK).sheet("fruit");
for await (const { name } of sheet.rows({ sort: "price" })) console.log(name);`;

/** Uploads, queries and prints with the command, and reads with the client that `home` can import. */
async function expectWorkingPackage(
  command: string,
  home: string,
  { samples }: { samples: boolean },
) {
  const cwd = temporaryFolder();
  const start = launch(command, ["start", "--port", "0", ...(samples ? [] : ["--no-samples"])], {
    cwd,
  });
  await expectWorkingCartable(start, async (site) => {
    if (samples) await readSample(site);
    const env = {
      CARTABLE_URL: site.url,
      CARTABLE_KEY: site.adminKey,
      XDG_STATE_HOME: temporaryFolder(),
    };
    const run = (...args: string[]) => succeed(command, args, { cwd, env });
    writeFileSync(join(cwd, "fruit.csv"), "name,price\npear,3\nfig,2");
    const { workbook } = JSON.parse(await run("upload", "fruit.csv", "--json"));
    expect(await run("query", workbook, "--filter", "price gt 2", "--format", "csv")).toBe(
      "_id,name,price\n1,pear,3\n",
    );
    expect(await run("export", workbook, "--format", "pdf", "-o", "-")).toMatch(/^%PDF/);

    const options = { cwd: home, env: { ...env, WORKBOOK: workbook } };
    expect(
      await succeed(process.execPath, ["--input-type=module", "--eval", program], options),
    ).toBe("fig\npear\n");
  });
  expect(readdirSync(cwd)).toEqual([".cartable", "fruit.csv"]);
}

async function expectWorkingTypes(project: string): Promise<void> {
  cpSync(join(root, "tests", "interop", "consumer.mts"), join(project, "consumer.mts"));
  const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  await succeed(process.execPath, [tsc, ...flags, "consumer.mts"], { cwd: project });
}

test("npm start is enough on a fresh clone, and changes no tracked file", async () => {
  await expectWorkingCartable(
    launch("npm", ["start", "--", "--port", "0"], { cwd: clone, env }),
    readSample,
  );
  expect(existsSync(join(clone, ".cartable", "admin-key"))).toBe(true);
  expect(git(clone, "status", "--porcelain")).toBe("");
});

// It packs the clone that the test before has installed and built, which spares a third build.
test("a package that npm pack makes in a clone installs globally, with its samples", async () => {
  const prefix = temporaryFolder();
  await npm(clone, "pack", "--pack-destination", prefix);
  await npm(prefix, "install", "--global", "--prefix", prefix, `./${readdirSync(prefix)[0]}`);
  await expectWorkingPackage(join(prefix, "bin", "cartable"), join(prefix, "lib"), {
    samples: true,
  });
});

test("an install from a git URL gives a command that runs from any folder, and a typed client", async () => {
  const project = temporaryFolder();
  writeFileSync(join(project, "package.json"), "{}");
  await npm(project, "install", `git+${pathToFileURL(clone)}`);
  await expectWorkingPackage(join(project, "node_modules", ".bin", "cartable"), project, {
    samples: false,
  });
  await expectWorkingTypes(project);
});
