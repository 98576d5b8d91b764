import { readFile, readdir } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { paths } from "../../../infra/local/paths.ts";
import { readSamples } from "../../../infra/local/samples.ts";
import { importFile } from "./support.ts";

const inProject = (path: string) => new URL(`../../../${path}`, import.meta.url);

const samples = readSamples(paths.samples);

test.each(samples)(
  "the sample $name imports with no unmeant warning",
  async ({ folder, files }) => {
    const sheets = await Promise.all(
      files.map(async (file) => importFile(await readFile(join(folder, file)))),
    );
    // The budget is there to show cells around a table.
    const meant = folder.endsWith("budget") ? ["cells-outside-table"] : [];
    expect(sheets.flatMap((sheet) => sheet.warnings)).toEqual(meant);
  },
);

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
