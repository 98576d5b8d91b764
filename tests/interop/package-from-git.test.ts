import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "vitest";
import { root } from "../../infra/local/paths.ts";
import { temporaryFolder } from "../support/commands.ts";
import { cloneWorkingTree, expectWorkingPackage, npm, succeed } from "../support/package.ts";

const clone = cloneWorkingTree();

async function expectWorkingTypes(project: string): Promise<void> {
  cpSync(join(root, "tests", "interop", "consumer.mts"), join(project, "consumer.mts"));
  const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  await succeed(process.execPath, [tsc, ...flags, "consumer.mts"], { cwd: project });
}

test("an install from a git URL gives a command that runs from any folder, and a typed client", async () => {
  const project = temporaryFolder();
  writeFileSync(join(project, "package.json"), "{}");
  await npm(project, "install", `git+${pathToFileURL(clone)}`);
  await expectWorkingPackage(join(project, "node_modules", ".bin", "cartable"), project, {
    samples: false,
  });
  await expectWorkingTypes(project);
});
