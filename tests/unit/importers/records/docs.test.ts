import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";

const CODE = /(?:new Problem\(\s*\d+,|report\.warn\()\s*"([a-z-]+)"/g;

test("the manual explains every error and warning of these formats", () => {
  const sources = ["records", "geo"].flatMap((name) => {
    const folder = `functions/importers/${name}`;
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
      file.endsWith(".ts"),
    );
    return files.map((file) => readFileSync(`${folder}/${file}`, "utf8"));
  });
  const codes = new Set(Array.from(sources.join("").matchAll(CODE), ([, code]) => code));
  const manual = ["formats", "importing"]
    .map((page) => readFileSync(`docs/${page}.md`, "utf8"))
    .join("");

  expect(codes).toContain("outside-records");
  expect([...codes].filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});
