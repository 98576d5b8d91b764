import type { Guide, ImportedTable, SourceFile } from "../../../../functions/importers/importer.ts";
import { chooseImporter } from "../../../../functions/importers/index.ts";
import type { TableChoices } from "#shared/api/import-choices.ts";
import type { Cell } from "#shared/values/cell.ts";

export interface Options {
  choices?: TableChoices;
  hints?: TableChoices;
  /** The size of the stream's chunks. */
  chunk?: number;
}

export function sourceFile(
  name: string,
  content: string | Uint8Array,
  chunk = 2 ** 16,
): SourceFile {
  const bytes = Buffer.from(content);
  return {
    name,
    size: bytes.length,
    async *stream({ offset, length } = { offset: 0, length: bytes.length }) {
      const range = bytes.subarray(offset, offset + length);
      for (let at = 0; at < range.length; at += chunk) yield range.subarray(at, at + chunk);
    },
  };
}

export const guideOf =
  ({ choices = {}, hints = {} }: Options): Guide =>
  () => ({ choices, hints });

export async function readTables(tables: ImportedTable[]) {
  const read = [];
  for (const table of tables) {
    const rows: Cell[][] = [];
    for await (const batch of table.rows()) rows.push(...batch);
    const report = table.report();
    const names = table.columns.map(({ name }) => name);
    read.push({
      name: table.name,
      parent: table.parent,
      geometry: table.geometry,
      names,
      types: table.columns.map(({ type }) => type),
      rows,
      column: (name: string) => rows.map((row) => row[names.indexOf(name)]),
      report,
      warnings: report.warnings.map(({ code }) => code),
    });
  }
  return read;
}

export const formatOf = (name: string, content: string | Uint8Array): string =>
  chooseImporter(Buffer.from(content).subarray(0, 2 ** 16), name).format;

/** Imports every table of a file, as the import job does. */
export async function importTables(
  name: string,
  content: string | Uint8Array,
  options: Options = {},
) {
  const importer = chooseImporter(Buffer.from(content).subarray(0, 2 ** 16), name);
  return readTables(
    await importer.inspect(sourceFile(name, content, options.chunk), guideOf(options)),
  );
}

export const importTable = async (...parameters: Parameters<typeof importTables>) =>
  (await importTables(...parameters))[0]!;
