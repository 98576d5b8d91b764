// Real workbooks: their names against the manifest, and their formulas against the saved results.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, inject, test } from "vitest";
import type { DefinedName, FormulaResult } from "#shared/api/names.ts";
import type { Sheet } from "#shared/api/sheets.ts";
import { quoteSheet } from "#shared/formulas/print.ts";
import { WorkbookResource } from "../support/api.ts";
import { download } from "../support/exports.ts";
import { Uploader } from "../support/uploader.ts";
import { cellsOfFile, isSameResult, withoutResults } from "../support/xlsx-cells.ts";

interface Entry {
  file: string;
  expect: { names?: Pick<DefinedName, "name" | "scope" | "formula" | "comment">[] };
}

const folder = process.env.CARTABLE_CORPUS;
if (!folder) throw new Error("Set CARTABLE_CORPUS to the folder that holds manifest.json.");

const manifest = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8")) as Entry[];
const workbooks = manifest
  .filter(({ file }) => file.endsWith(".xlsx"))
  .map((entry) => ({ ...entry, bytes: readFileSync(join(folder, entry.file)) }));

const cartable = inject("cartable");
const uploader = new Uploader(cartable);

async function imported(file: string, bytes: Buffer): Promise<WorkbookResource> {
  const id = await uploader.start(bytes, { filename: basename(file) });
  return new WorkbookResource(cartable, (await uploader.imported(id)).workbook!);
}

/** With each scope by its sheet's name, as the manifest has it. */
async function namesOf(workbook: WorkbookResource) {
  const { names } = await workbook.get<{ names: DefinedName[] }>("/names");
  const described = names.map(async ({ name, scope, formula, comment }) => {
    const sheet = scope === null ? null : (await workbook.sheet(scope).get<Sheet>()).name;
    return { name, scope: sheet, formula, comment };
  });
  return new Set(await Promise.all(described));
}

test.each(workbooks)("$file keeps its names and cells through an export", async (entry) => {
  const names = new Set(entry.expect.names);
  const workbook = await imported(entry.file, entry.bytes);
  expect(await namesOf(workbook)).toEqual(names);

  const response = await download(cartable, workbook, { format: "xlsx" });
  const exported = Buffer.from(await response.arrayBuffer());
  expect(await namesOf(await imported(entry.file, exported))).toEqual(names);
  const after = await cellsOfFile(exported);
  const lost = [...(await cellsOfFile(entry.bytes))].filter(
    ([ref, { value, hasFormula }]) => value !== "" && after.get(ref)?.hasFormula !== hasFormula,
  );
  expect(lost).toEqual([]);
});

test("formulas recompute to the results that they were saved with", async () => {
  const results = [];
  for (const { file, bytes } of workbooks) {
    const formulas = [...(await cellsOfFile(bytes))].filter(([, cell]) => cell.hasFormula);
    if (formulas.length === 0) continue;
    const workbook = await imported(file, await withoutResults(bytes));
    for (const [ref, { value: saved }] of formulas) {
      const formula = `=${ref.replace(/^.*(?=!)/, quoteSheet)}`;
      const { value } = await workbook.ok<FormulaResult>("POST", "/evaluate", { formula });
      results.push({ file, ref, saved, value });
    }
  }
  const misses = results.filter(({ saved, value }) => !isSameResult(saved, value));
  console.log(
    `${results.length - misses.length} of ${results.length} formulas give their saved result.`,
  );
  expect(results.length).toBeGreaterThan(0);
  expect(misses).toEqual([]);
});
