import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path: string) => readFileSync(path, "utf8");

const source = ["functions/uploads", "functions/files", "functions/inbox"]
  .flatMap((folder) => readdirSync(folder).map((file) => read(`${folder}/${file}`)))
  .join("\n");
const matches = source.matchAll(/(?:new Problem\(\s*\d+,\s*|\bcode: )"([a-z-]+)"/g);
const codes = [...new Set(Array.from(matches, ([, code]) => code!))];

test("the manual lists every error code of uploads", () => {
  const manual = read("docs/uploads.md") + read("docs/files.md");
  expect(codes).toContain("wrong-offset");
  expect(codes.filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});
