import type { ImportedTable } from "../importers/importer.ts";
import { prepareImport, switchImport, type ImportJob } from "../refresh/import.ts";

export { findImport, type ImportResult } from "../refresh/import.ts";

export async function importTables(
  given: Omit<ImportJob, "title" | "asOf"> & { tables: { name: string; table: ImportedTable }[] },
) {
  const job = { ...given, title: given.tables[0]!.name, asOf: new Date().toISOString() };
  const tables = given.tables.map(({ table }) => table);
  return switchImport(job, await prepareImport(job, tables));
}
