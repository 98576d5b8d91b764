import { quote } from "#shared/wording.ts";
import type { Guide } from "../../importer.ts";
import type { ReportBuilder } from "../../report.ts";
import { reportOutside } from "../outside.ts";
import { isRecord } from "../structure.ts";
import { listNamesOf, type RecordList } from "../tables.ts";
import type { TextFile } from "../text-file.ts";
import { OWN_VALUE, addedKey, isFields, type Fields, type Value } from "../value.ts";
import { ArrayRows } from "./array-rows.ts";
import { findTables, valuesOutside, type JsonTable } from "./layout.ts";
import type { FileOutline } from "./outline.ts";
import {
  membersAt,
  readValues,
  topValues,
  valueAt,
  type FoundValue,
  type JsonSelector,
} from "./read.ts";

const LINES_NAME = /\.(ndjson|jsonl|ldjson)$/i;
const BATCH_ROWS = 1_000;

const reasons: Record<JsonTable["form"], string> = {
  list: "It is a list of records.",
  keyed: "Its members are alike, so each is a row.",
  columns: "Its members are lists of one length, so each is a column.",
  record: "The file is one object with no list of records, so it is one row.",
};

async function* listed(
  found: AsyncIterable<FoundValue[]>,
  rows: ArrayRows,
): AsyncGenerator<Value[]> {
  for await (const batch of found) {
    const records: Value[] = [];
    for (const { value } of batch) rows.add(value, records);
    yield records;
  }
  const last: Value[] = [];
  rows.finish(last);
  rows.checkHeaderWasFound();
  yield last;
}

async function* keyed(found: AsyncIterable<FoundValue[]>): AsyncGenerator<Value[]> {
  const recordOf = ({ key, value }: FoundValue): Fields => {
    const fields: Fields = isRecord(value)
      ? value
      : new Map([[Array.isArray(value) ? "value" : OWN_VALUE, value]]);
    return new Map([[addedKey("key"), key], ...fields]);
  };
  for await (const batch of found) yield batch.map(recordOf);
}

async function* transposed(found: AsyncIterable<FoundValue[]>): AsyncGenerator<Value[]> {
  for await (const batch of found) {
    for (const { value } of batch) {
      const columns = Array.from(value as Fields, ([name, cells]) => ({
        name,
        cells: isFields(cells) ? [...cells.values()] : (cells as Value[]),
      }));
      const height = columns[0]!.cells.length;
      for (let start = 0; start < height; start += BATCH_ROWS) {
        yield Array.from(
          { length: Math.min(BATCH_ROWS, height - start) },
          (_, at) => new Map(columns.map(({ name, cells }) => [name, cells[start + at] ?? null])),
        );
      }
    }
  }
}

/** The lists of records in a JSON or NDJSON file. */
export function jsonLists(
  text: TextFile,
  { root, isSequence }: FileOutline,
  guide: Guide,
  fileReport: ReportBuilder,
): RecordList[] {
  const values = (selects: JsonSelector) => readValues(text.pieces(), selects);
  const list = (selects: JsonSelector, name?: string, header?: string[]): RecordList => ({
    name,
    read: (report) =>
      listed(values(selects), new ArrayRows(header, guide(name).choices.headerLine, report)),
  });

  if (!root) return [];
  if (isSequence || (root.kind === "object" && LINES_NAME.test(text.name)))
    return [list(valueAt([]))];
  if (root.kind !== "object") return [list(topValues)];

  const tables = findTables(root, text.size);
  reportOutside(valuesOutside(root, tables), fileReport);
  const names = listNamesOf(tables.map(({ outline }) => outline.keys));
  return tables.map(({ form, outline: { keys }, header }, at): RecordList => {
    const name = names[at];
    fileReport.decide(
      "records",
      keys.length > 0 ? quote(keys.join(".")) : "the whole file",
      reasons[form],
    );
    if (form === "keyed") return { name, read: () => keyed(values(membersAt(keys))) };
    if (form === "columns") return { name, read: () => transposed(values(valueAt(keys))) };
    return list(form === "list" ? membersAt(keys) : valueAt(keys), name, header?.samples);
  });
}
