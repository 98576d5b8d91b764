import { readFile, readdir } from "node:fs/promises";
import { expect, test } from "vitest";
import samples from "../../../samples/samples.json" with { type: "json" };
import { importFile } from "./support.ts";

const inProject = (path: string) => new URL(`../../../${path}`, import.meta.url);

test.each(samples)("the sample $name imports with a map and no warning", async ({ files }) => {
  const sheets = await Promise.all(
    files.map(async (file) => importFile(await readFile(inProject(`samples/${file}`)))),
  );
  expect(sheets.flatMap((sheet) => sheet.warnings)).toEqual([]);
  expect(sheets[0]!.geometry).not.toBeNull();
});

test("the manual lists every error and warning code", async () => {
  const files = await readdir(inProject("functions/importers"), { recursive: true });
  const sources = await Promise.all(
    files
      .filter((file) => file.endsWith(".ts"))
      .map((file) => readFile(inProject(`functions/importers/${file}`), "utf8")),
  );
  const mentions = sources.join().matchAll(/(?:422,|warn\(|code:)\s*"([a-z-]+)"/g);
  const codes = [...mentions].map((mention) => mention[1]!);
  const pages = ["docs/importing.md", "docs/formats.md"];
  const manual = (await Promise.all(pages.map((page) => readFile(inProject(page), "utf8")))).join();

  expect(codes).toContain("unclosed-quote");
  expect(codes.filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});
