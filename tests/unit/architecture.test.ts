import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const page = readFileSync("docs/architecture.md", "utf8");

test("every file that the architecture page sends a reader to exists", () => {
  const named = page.match(/(?<=`)(?:client|functions|shared|web)\/[^`]*(?=`)/g) ?? [];
  expect(named).toContain("functions/workbooks/commit.ts");
  expect(named.filter((path) => !existsSync(path))).toEqual([]);
});

test("the architecture page says what each folder of the function app is for", () => {
  const folders = readdirSync("functions", { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `${name}/`);
  expect(folders.filter((folder) => !page.includes(`\`${folder}\``))).toEqual([]);
});
