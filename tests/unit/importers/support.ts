import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";
import type { ImportChoices, TableChoices } from "#shared/api/import-choices.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { ImportedTable, SourceFile } from "../../../functions/importers/importer.ts";
import { chooseImporter } from "../../../functions/importers/index.ts";

type Content = string | Uint8Array;

export interface ImportOptions {
  name?: string;
  /** The sizes of the stream's chunks, taken in turn. */
  chunks?: number[];
  choices?: ImportChoices;
  hints?: TableChoices;
}

export function sourceFile(content: Content, options: ImportOptions = {}): SourceFile {
  const { name = "data.csv", chunks = [2 ** 20] } = options;
  const whole = Buffer.from(content);
  return {
    name,
    size: whole.length,
    async *stream(range) {
      const bytes = range ? whole.subarray(range.offset, range.offset + range.length) : whole;
      for (let at = 0, turn = 0; at < bytes.length; turn++) {
        yield bytes.subarray(at, (at += chunks[turn % chunks.length]!));
      }
    },
  };
}

export async function readTable(table: ImportedTable) {
  const rows: Cell[][] = [];
  for await (const batch of table.rows()) rows.push(...batch);

  const { name, columns, geometry, decided, parent } = table;
  const report = table.report();
  return {
    name,
    columns,
    names: columns.map((column) => column.name),
    types: columns.map((column) => column.type),
    geometry,
    decided,
    parent,
    rows,
    report,
    grid: table.grid?.(),
    workbook: table.workbook,
    warnings: report.warnings.map((warning) => warning.code),
    decisions: Object.fromEntries(report.decisions.map(({ topic, value }) => [topic, value])),
  };
}

/** Imports every table of a file as the import job does. */
export async function importTables(content: Content, options: ImportOptions = {}) {
  const { choices: { tables, ...choices } = {}, hints = {} } = options;
  const guide = (table = "") => ({ choices: { ...choices, ...tables?.[table] }, hints });
  const file = sourceFile(content, options);
  const importer = chooseImporter(Buffer.from(content).subarray(0, 64 * 1024), file.name);

  const sheets = [];
  for (const table of await importer.inspect(file, guide)) sheets.push(await readTable(table));
  return sheets;
}

export const importFile = async (content: Content, options: ImportOptions = {}) =>
  (await importTables(content, options))[0]!;

export function zipOf(files: Record<string, Content>, { compress = true } = {}): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [path, content] of Object.entries(files)) {
    if (path.endsWith("/")) zip.addEmptyDirectory(path);
    else zip.addBuffer(Buffer.from(content), path, { compress });
  }
  zip.end();
  return buffer(zip.outputStream);
}

export const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`;

/** Imports cells as one column of a comma-separated file. */
export async function importColumn(cells: string[], header = "value") {
  const lines = cells.map(
    (cell, at) => `row ${at},${/^[-.\w]+$/.test(cell) ? cell : quoted(cell)}`,
  );
  const sheet = await importFile([`label,${header}`, ...lines].join("\n"));
  return { ...sheet, ...sheet.columns[1]!, cells: sheet.rows.map((row) => row[1]!) };
}

export async function problemOf(importing: Promise<unknown>): Promise<Problem> {
  const outcome = await importing.catch((error: unknown) => error);
  if (outcome instanceof Problem) return outcome;
  throw new Error("The import should have been refused.", { cause: outcome });
}

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));
