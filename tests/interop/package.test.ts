import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { launch, temporaryFolder } from "../support/commands.ts";
import {
  cloneWorkingTree,
  expectWorkingCartable,
  expectWorkingPackage,
  git,
  npm,
  npmEnv,
  readSample,
} from "../support/package.ts";

const clone = cloneWorkingTree();

test("npm start is enough on a fresh clone, and changes no tracked file", async () => {
  await expectWorkingCartable(
    launch("npm", ["start", "--", "--port", "0"], { cwd: clone, env: npmEnv }),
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
