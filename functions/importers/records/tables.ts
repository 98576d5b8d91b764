import type { TableChoices } from "#shared/api/import-choices.ts";
import { limits } from "#shared/limits.ts";
import { quote } from "#shared/wording.ts";
import type { Guide, ImportedTable } from "../importer.ts";
import { ReportBuilder } from "../report.ts";
import { checkSheetSize } from "../too-large.ts";
import { inspectTypedTable } from "../typed-table.ts";
import { FlatTable } from "./flat-table.ts";
import { MOST_TABLES, noRecords, tooManyFields, tooManyTables } from "./refusals.ts";
import { Structure } from "./structure.ts";
import { reportEncoding, type TextFile } from "./text-file.ts";
import { freeName, type Value } from "./value.ts";

/** The top-level records of one table. */
export interface RecordList {
  /** Absent where the file has only this list, whose sheet then takes the file's name. */
  name?: string | undefined;
  /** Heads the column of records that are plain values. */
  valueName?: string;
  /** Reads the records in batches. Only what the first reading reports is kept. */
  read(report: ReportBuilder): AsyncIterable<Value[]>;
}

export interface RecordFile {
  text: TextFile;
  lists: RecordList[];
  guide: Guide;
  /** What concerns the whole file. It goes with the first table. */
  report: ReportBuilder;
  /** The format has only strings, so `"12"` is a number. */
  untyped?: boolean;
  /** What the file should hold, for the refusal of one that holds none. */
  noun?: string;
}

/** Up to this size, a file's records are kept in memory, and not parsed again for each table. */
const KEPT_BYTES = 2 * 2 ** 20;

interface Survey {
  list: RecordList;
  top: FlatTable;
  report: ReportBuilder;
  records(): AsyncIterable<Value[]> | Iterable<Value[]>;
}

async function survey(
  list: RecordList,
  size: number,
  report: ReportBuilder,
): Promise<Survey | undefined> {
  const structure = new Structure();
  const kept: Value[][] | undefined = size <= KEPT_BYTES ? [] : undefined;
  let count = 0;
  for await (const batch of list.read(report)) {
    for (const record of batch) structure.add(record);
    checkSheetSize((count += batch.length), 1);
    kept?.push(batch);
  }
  const top = new FlatTable(structure.root, list.valueName ?? "value");
  if (top.headers.length === 0) return undefined;
  return { list, top, report, records: () => kept ?? list.read(new ReportBuilder()) };
}

function nameTables(surveys: Survey[]): Map<FlatTable, string | undefined> {
  const names = new Map<FlatTable, string | undefined>();
  const taken = new Set(surveys.map(({ list }) => list.name));
  for (const { list, top } of surveys) {
    names.set(top, list.name);
    for (const table of top.family.slice(1)) {
      const [short, long] = table.names;
      const name = taken.has(short)
        ? freeName(list.name ? `${list.name}.${long}` : long, taken)
        : short;
      names.set(table, name);
      taken.add(name);
    }
  }
  return names;
}

function reportNesting(table: FlatTable, report: ReportBuilder): void {
  if (table.parentKeyColumn !== undefined) {
    const key = quote(table.headers[table.parentKeyColumn]);
    const reason = `These records are listed inside others. ${key} holds the row that each was in.`;
    report.decide("records", quote(table.names[1]), reason);
  }
  for (const column of table.keptWhole) {
    report.decide(
      "nested object",
      "kept as JSON",
      "It has more keys than a sheet has columns.",
      column,
    );
  }
}

/** The format's own shapes place the rows, even where a property holds a geometry too. */
export function placedBy(
  table: ImportedTable,
  column: number | undefined,
  choices: TableChoices,
): ImportedTable {
  if (column === undefined || choices.geometry !== undefined) return table;
  const { name, type } = table.columns[column]!;
  if (type !== "geometry") return table;
  return {
    ...table,
    geometry: { column },
    decided: { ...table.decided, geometry: { column: name } },
  };
}

async function inspectTable(
  table: FlatTable,
  name: string | undefined,
  source: Survey,
  file: RecordFile,
) {
  if (table.headers.length > limits.sheetColumns) throw tooManyFields();
  const report = table.parent ? new ReportBuilder() : source.report;
  reportNesting(table, report);

  const guidance = file.guide(name);
  const inspected = await inspectTypedTable({
    name,
    guidance,
    report,
    untyped: file.untyped,
    headers: () => table.headers,
    rows: () => table.rowsIn(source.records()),
  });
  const decided = { ...inspected.decided, encoding: file.text.encoding.name };
  return placedBy({ ...inspected, decided }, table.geometryColumn, guidance.choices);
}

/** A table for each list of records and for each list nested in those, parents first. */
export async function inspectRecords(file: RecordFile): Promise<ImportedTable[]> {
  const { text, lists } = file;
  if (lists.length > MOST_TABLES) throw tooManyTables();
  reportEncoding(text.encoding, file.report);

  const surveys: Survey[] = [];
  for (const list of lists) {
    const found = await survey(
      list,
      text.size,
      surveys.length === 0 ? file.report : new ReportBuilder(),
    );
    if (found) surveys.push(found);
  }
  if (surveys.length === 0) throw noRecords(text.name, file.noun);
  const names = nameTables(surveys);
  if (names.size > MOST_TABLES) throw tooManyTables();

  const order = [...names.keys()];
  const tables: ImportedTable[] = [];
  for (const source of surveys) {
    for (const table of source.top.family) {
      const inspected = await inspectTable(table, names.get(table), source, file);
      const parent = table.parent && {
        table: order.indexOf(table.parent),
        column: table.parentKeyColumn!,
        parentColumn: table.parent.keyColumn!,
      };
      tables.push(parent ? { ...inspected, parent } : inspected);
    }
  }
  return tables;
}

/** Names for several lists: the last of each one's keys, or all of them where that is not enough. */
export function listNamesOf(paths: readonly (readonly string[])[]): (string | undefined)[] {
  if (paths.length === 1) return [undefined];
  const lasts = paths.map((path) => path.at(-1));
  return paths.map((path, at) =>
    lasts.indexOf(lasts[at]) === lasts.lastIndexOf(lasts[at]) ? lasts[at] : path.join("."),
  );
}
