// For trying each way of getting Cartable with the real npm and git.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { root } from "../../infra/local/paths.ts";
import { whenReady } from "./cartable.ts";
import { launch, temporaryFolder, type Command } from "./commands.ts";

export const git = (cwd: string, ...args: string[]) =>
  execFileSync("git", args, { cwd }).toString();

/** A repository that holds the working tree, until the file's tests end. */
export function cloneWorkingTree(): string {
  const clone = mkdtempSync(join(tmpdir(), "cartable-clone-"));
  afterAll(() => rmSync(clone, { recursive: true, force: true }));

  const files = git(root, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(clone, file));
  }
  git(clone, "init", "--quiet");
  git(clone, "add", "--all");
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"];
  git(clone, ...author, "commit", "--quiet", "--no-gpg-sign", "--message", "Copy");
  return clone;
}

export async function succeed(...command: Parameters<typeof launch>): Promise<string> {
  const { code, stdout, stderr } = await launch(...command).finished;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

// Installing the project has filled npm's cache, so the registry need not be asked again.
export const npmEnv = { npm_config_prefer_offline: "true", npm_config_audit: "false" };
export const npm = (cwd: string, ...args: string[]) => succeed("npm", args, { cwd, env: npmEnv });

type Job = (site: { url: string; adminKey: string }) => Promise<void>;

/** Reads the site as a visitor and does a job, then sends SIGTERM to the command alone. */
export async function expectWorkingCartable({ child, finished }: Command, job: Job): Promise<void> {
  const site = await whenReady(child);
  const page = await (await fetch(`${site.url}/w/any/sheet`)).text();
  const script = await fetch(site.url + /\/_app\/[^"]+\.js/.exec(page)![0]);
  expect(script.headers.get("content-type")).toBe("text/javascript");
  expect(await (await fetch(`${site.url}/embed.js`)).text()).toContain("cartable-grid");
  await job(site);

  child.kill("SIGTERM");
  await finished;
}

export const readSample: Job = async ({ url }) => {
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
export async function expectWorkingPackage(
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
