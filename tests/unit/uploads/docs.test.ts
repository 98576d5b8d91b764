import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const folder = "functions/uploads";
const source = readdirSync(folder)
  .map((file) => readFileSync(`${folder}/${file}`, "utf8"))
  .join("\n");
const matches = source.matchAll(/(?:new Problem\(\s*\d+,\s*|\bcode: )"([a-z-]+)"/g);
const codes = [...new Set(Array.from(matches, ([, code]) => code!))];

test("the manual lists every error code of uploads", () => {
  const manual = readFileSync("docs/uploads.md", "utf8");
  expect(codes).toContain("wrong-offset");
  expect(codes.filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});
