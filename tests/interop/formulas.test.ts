// LibreOffice recalculates an exported workbook. It needs Debian's libreoffice-calc.
import { execFile } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { catalogue } from "#shared/formulas/catalogue.ts";
import { parseFormula } from "#shared/formulas/parse.ts";
import { nodesOf } from "#shared/formulas/tree.ts";
import { WorkbookResource } from "../support/api.ts";
import { startCartable } from "../support/cartable.ts";
import { temporaryFolder } from "../support/commands.ts";
import { download } from "../support/exports.ts";
import { cellsOfFile, isSameResult, withoutResults } from "../support/xlsx-cells.ts";
import { dataLines, equivalents, formulas, names } from "./formula-cases.ts";

const cartable = await startCartable();
afterAll(() => cartable.stop());

const pairs = [...formulas.map((formula) => [formula, formula] as const), ...equivalents];

async function recalculated(file: Buffer): Promise<Buffer> {
  const folder = temporaryFolder();
  const path = join(folder, "export.xlsx");
  await writeFile(path, await withoutResults(file));
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  const conversion = ["--convert-to", "xlsx", "--outdir", join(folder, "out"), path];
  // Calc reads and writes numbers inside texts by the system's language.
  const env = { ...process.env, LC_ALL: "en_US.UTF-8" };
  await promisify(execFile)("soffice", [profile, "--headless", ...conversion], { env });
  return readFile(join(folder, "out", "export.xlsx"));
}

/** LibreOffice has no truth values, only 1 and 0 that it may or may not show as such. */
const asCalcHas = (value: unknown) => (typeof value === "boolean" ? Number(value) : value);

test("there are over 300 formulas, and they call every supported function", () => {
  const nodes = pairs.flatMap(([formula]) => nodesOf(parseFormula(formula)));
  const called = new Set(nodes.flatMap((node) => (node.type === "call" ? [node.name] : [])));
  expect([...catalogue.keys()].filter((name) => !called.has(name))).toEqual([]);
  expect(formulas.length).toBeGreaterThan(300);
});

test("LibreOffice recalculates an exported workbook to Cartable's values", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const data = await workbook.import("Data", dataLines);
  const checks = await workbook.import("Checks", ["about", "formulas in columns C and D"]);
  for (const [name, formula] of Object.entries(names)) {
    await workbook.ok("POST", "/names", { name, formula });
  }
  await data.ok("POST", "/columns", { name: "total", formula: "=[@qty]*[@price]*(1+Tax)" });
  const placed = pairs.map(([ours, theirs], at) => {
    const ref = `C${at + 1}`;
    return { ours, theirs, ref, theirRef: ours === theirs ? ref : `D${at + 1}` };
  });
  for (const { ours, theirs, ref, theirRef } of placed) {
    await checks.ok("PATCH", `/cells/${ref}`, { formula: `=${ours}` });
    if (ref !== theirRef) await checks.ok("PATCH", `/cells/${theirRef}`, { formula: `=${theirs}` });
  }

  const response = await download(cartable, workbook, { format: "xlsx" });
  const exported = Buffer.from(await response.arrayBuffer());
  const here = await cellsOfFile(exported);
  const there = await cellsOfFile(await recalculated(exported));
  const compared = [
    ...placed.map(({ ours, ref, theirRef }) => ({
      formula: ours,
      cartable: here.get(`Checks!${ref}`),
      libreOffice: there.get(`Checks!${theirRef}`),
    })),
    ...dataLines.slice(1).map((_, at) => {
      const ref = `Data!I${at + 2}`;
      return { formula: ref, cartable: here.get(ref), libreOffice: there.get(ref) };
    }),
  ];
  const differing = compared.filter(
    ({ cartable, libreOffice }) =>
      !cartable?.hasFormula ||
      !isSameResult(asCalcHas(cartable.value), asCalcHas(libreOffice?.value)),
  );
  expect(differing).toEqual([]);
}, 300_000);
