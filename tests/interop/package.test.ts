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

async function npm(cwd: string, ...args: string[]): Promise<void> {
  const { code, stderr } = await launch("npm", args, { cwd }).finished;
  expect(code, stderr).toBe(0);
}

/** Reads the site and a sample's rows as a visitor, then sends SIGTERM to the command alone. */
async function expectWorkingCartable({ child, finished }: Command): Promise<void> {
  const { url } = await whenReady(child);
  const json = async (path: string): Promise<any> => (await fetch(url + path)).json();
  const [{ id, sheets }] = (await json("/api/workbooks")).workbooks;
  const { rows } = await json(`/api/workbooks/${id}/sheets/${sheets[0].id}/rows?pageSize=10`);
  expect(rows).toHaveLength(10);

  const page = await (await fetch(`${url}/w/${id}/${sheets[0].id}`)).text();
  const script = await fetch(url + /\/_app\/[^"]+\.js/.exec(page)![0]);
  expect(script.headers.get("content-type")).toBe("text/javascript");
  expect(await (await fetch(`${url}/embed.js`)).text()).toContain("cartable-grid");

  child.kill("SIGTERM");
  await finished;
}

async function expectWorkingCommand(program: string): Promise<void> {
  const elsewhere = temporaryFolder();
  await expectWorkingCartable(launch(program, ["start", "--port", "0"], { cwd: elsewhere }));
  expect(readdirSync(elsewhere)).toEqual([".cartable"]);
}

test("npm start is enough on a fresh clone, and changes no tracked file", async () => {
  await expectWorkingCartable(launch("npm", ["start", "--", "--port", "0"], { cwd: clone }));
  expect(existsSync(join(clone, ".cartable", "admin-key"))).toBe(true);
  expect(git(clone, "status", "--porcelain")).toBe("");
});

test("an install from a git URL gives a cartable command that runs from any folder", async () => {
  const project = temporaryFolder();
  writeFileSync(join(project, "package.json"), "{}");
  await npm(project, "install", `git+${pathToFileURL(clone)}`);
  await expectWorkingCommand(join(project, "node_modules", ".bin", "cartable"));
});

test("a package that npm pack makes from a git URL installs globally", async () => {
  const prefix = temporaryFolder();
  await npm(prefix, "pack", `git+${pathToFileURL(clone)}`);
  await npm(prefix, "install", "--global", "--prefix", prefix, `./${readdirSync(prefix)[0]}`);
  await expectWorkingCommand(join(prefix, "bin", "cartable"));
});

test("build:azure lays out a function app with the owner's hooks and their imports", async () => {
  const owner = temporaryFolder();
  writeFileSync(join(owner, "words.ts"), 'export const word: string = "bundled";');
  writeFileSync(join(owner, "hooks.ts"), 'export { word } from "./words.ts";');
  await npm(owner, "--prefix", clone, "run", "build:azure", "--", "--hooks", "hooks.ts");

  const app = join(temporaryFolder(), "app");
  cpSync(join(clone, "dist", "azure"), app, { recursive: true });
  expect(readdirSync(app)).toEqual(expect.arrayContaining(["host.json", "package.json"]));
  const script = 'await import("./index.js"); console.log((await import("./hooks.mjs")).word);';
  const run = launch(process.execPath, ["--input-type=module", "--eval", script], { cwd: app });
  expect(await run.finished).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^bundled$/m),
  });
});
