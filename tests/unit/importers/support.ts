import { chooseImporter } from "../../../functions/importers/index.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";

export interface ImportOptions {
  name?: string;
  /** The sizes of the stream's chunks, taken in turn. */
  chunks?: number[];
}

/** Imports a file as the import job does. */
export async function importFile(content: string | Uint8Array, options: ImportOptions = {}) {
  const { name = "data.csv", chunks = [2 ** 20] } = options;
  const bytes = Buffer.from(content);
  async function* stream() {
    for (let at = 0, turn = 0; at < bytes.length; turn++) {
      yield bytes.subarray(at, (at += chunks[turn % chunks.length]!));
    }
  }

  const importer = chooseImporter(bytes.subarray(0, 64 * 1024), name);
  const table = (await importer.inspect({ name, size: bytes.length, stream }))[0]!;
  const rows: Cell[][] = [];
  for await (const batch of table.rows()) rows.push(...batch);

  const { columns, geometry } = table;
  const report = table.report();
  return {
    columns,
    names: columns.map((column) => column.name),
    types: columns.map((column) => column.type),
    geometry,
    rows,
    report,
    warnings: report.warnings.map((warning) => warning.code),
    decisions: Object.fromEntries(report.decisions.map(({ topic, value }) => [topic, value])),
  };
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
