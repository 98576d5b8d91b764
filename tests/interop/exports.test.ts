// Other programs read Cartable's exports. It needs Debian's gdal-bin and libreoffice-calc.
import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import type { Feature } from "geojson";
import { SaxesParser } from "saxes";
import { afterAll, expect, test } from "vitest";
import type { Cell } from "#shared/values/cell.ts";
import { awkwardColumns, sheetOf } from "../support/awkward-sheet.ts";
import { startCartable } from "../support/cartable.ts";
import { download } from "../support/exports.ts";

const run = promisify(execFile);
const cartable = await startCartable();
const folder = await mkdtemp(join(tmpdir(), "cartable-exports-"));
afterAll(() => Promise.all([cartable.stop(), rm(folder, { recursive: true })]));
const sheet = await sheetOf(cartable, awkwardColumns);

async function exported(format: string): Promise<string> {
  const path = join(folder, `${format}.${format}`);
  const response = await download(cartable, sheet, { format, bom: true });
  await writeFile(path, Buffer.from(await response.arrayBuffer()));
  return path;
}

interface CalcCell {
  attributes: Record<string, string>;
  paragraphs: string[];
}

/** The cells of a flat OpenDocument spreadsheet, by row. */
function parseFods(xml: string): CalcCell[][] {
  const rows: CalcCell[][] = [];
  let paragraphs: string[] = [];
  let isInParagraph = false;
  const append = (text: string) => isInParagraph && paragraphs.push(paragraphs.pop() + text);
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    if (name === "table:table-row") rows.push([]);
    if (name === "table:table-cell") {
      paragraphs = [];
      const repeats = Number(attributes["table:number-columns-repeated"] ?? 1);
      rows.at(-1)!.push(...Array(repeats).fill({ attributes, paragraphs }));
    }
    if (name === "text:s") append(" ".repeat(Number(attributes["text:c"] ?? 1)));
    if (name === "text:p") {
      paragraphs.push("");
      isInParagraph = true;
    }
  });
  parser.on("closetag", ({ name }) => (isInParagraph &&= name !== "text:p"));
  parser.on("text", append);
  parser.write(xml).close();
  return rows;
}

async function openInCalc(format: string, ...options: string[]): Promise<CalcCell[][]> {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  const conversion = ["--convert-to", "fods", "--outdir", folder, await exported(format)];
  await run("soffice", [profile, "--headless", ...options, ...conversion]);
  const xml = await readFile(join(folder, `${format}.fods`), "utf8");
  // Calc holds a boolean as a call of TRUE or FALSE.
  expect(xml.match(/table:formula="(?!of:=(TRUE|FALSE)\(\))[^"]*/g)).toBeNull();
  return parseFods(xml);
}

/** Calc's dates are given as `Date`, so that text which only looks like one cannot pass. */
function valueOf({ attributes, paragraphs }: CalcCell): Cell | Date {
  const type = attributes["office:value-type"];
  if (type === undefined) return null;
  if (type === "string") return paragraphs.join("\n");
  if (type === "boolean") return attributes["office:boolean-value"] === "true";
  const date = attributes["office:date-value"];
  if (date) return new Date(date.includes("T") ? `${date}Z` : date);
  return Number(attributes["office:value"]);
}

function expectColumns(rows: CalcCell[][], expected: (cell: Cell, type: string) => unknown) {
  awkwardColumns.forEach(({ name, type, cells }, at) => {
    const read = rows.slice(0, cells.length + 1).map((row) => valueOf(row[at]!));
    const wanted = cells.map((cell) => {
      if (cell === null) return null;
      return type === "geometry" ? JSON.stringify(cell) : expected(cell, type);
    });
    expect.soft(read).toEqual([name, ...wanted]);
  });
}

test("LibreOffice reads the XLSX with the same values, types and formats", async () => {
  const rows = await openInCalc("xlsx");
  expectColumns(rows, (cell, type) => {
    if (!type.startsWith("date") || String(cell) < "1900") return cell;
    // Calc saves hundredths of a second.
    return new Date(String(cell).replace(/\dZ$/, "0Z"));
  });
  const shown = rows[1]!.map(({ paragraphs }) => paragraphs.join());
  expect(shown).toEqual(expect.arrayContaining(["€1,234.50", "2024-02-29", "2024-03-31 01:30:00"]));
});

test("LibreOffice reads the CSV with the same values, and runs no formula", async () => {
  const formulas: Cell[] = ["=1+1", "+44 20", "-x", "@here", "'=1+1"];
  // Commas, double quotes, UTF-8, from line 1, US English, and quoted fields as text.
  const rows = await openInCalc("csv", "--infilter=CSV:44,34,76,1,,1033,true,true");
  expectColumns(rows, (cell, type) => {
    if (type === "date") return new Date(cell as string);
    return formulas.includes(cell) ? `'${cell as string}` : cell;
  });
});

test("GDAL reads the GeoJSON with the same shapes, types and values", async () => {
  const path = await exported("geojson");
  const { stdout: summary } = await run("ogrinfo", ["-so", "-al", path]);
  for (const field of ["Code: String", "Count: Integer64", "Open: Integer(Boolean)", "Day: Date"]) {
    expect(summary).toContain(field);
  }

  const { stdout } = await run("ogr2ogr", ["-f", "GeoJSON", "/vsistdout/", path]);
  const { features } = JSON.parse(stdout) as { features: Feature[] };
  for (const { name, type, cells } of awkwardColumns) {
    const read = features.map(({ geometry, properties }) => {
      const value = type === "geometry" ? geometry : properties![name];
      // GDAL leaves out a fraction of zero.
      return type === "datetime" && value ? new Date(value).toISOString() : value;
    });
    expect.soft(read).toEqual(cells);
  }
});
