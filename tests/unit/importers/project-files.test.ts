import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { paths } from "../../../infra/local/paths.ts";
import { readSamples } from "../../../infra/local/samples.ts";
import { importFile } from "./support.ts";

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
