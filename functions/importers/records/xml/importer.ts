import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { SAVE } from "../../file-kinds.ts";
import type { Guide, ImportedTable, SourceFile } from "../../importer.ts";
import { ReportBuilder } from "../../report.ts";
import { reportOutside } from "../outside.ts";
import { inspectRecords, listNamesOf, type RecordList } from "../tables.ts";
import { openText, type TextFile } from "../text-file.ts";
import { localName, readElements, type Selector } from "./elements.ts";
import { findRecordKinds, valuesOutside } from "./layout.ts";
import { outlineXml, type ElementKind } from "./outline.ts";
import { elementValue, roleOf } from "./to-value.ts";

/** Read as records, its rows and cells would be two sheets that nobody recognises. */
function refuseSpreadsheet(root: ElementKind, filename: string): void {
  const isWorksheet = (name: string) => localName(name) === "Worksheet";
  if (localName(root.name) !== "Workbook" || ![...root.children.keys()].some(isWorksheet)) return;
  const detail = `${quote(filename)} is an Excel 2003 XML workbook, which Cartable does not read.`;
  throw new Problem(422, "unsupported-format", `${detail} ${SAVE}`);
}

function listOf(text: TextFile, kind: ElementKind, name: string | undefined): RecordList {
  const { path } = kind;
  const role = { ...roleOf(kind), isProse: false };
  const selects: Selector = (tag, ancestors) =>
    tag === kind.name &&
    ancestors.length === path.length - 1 &&
    ancestors.every((ancestor, at) => ancestor.name === path[at]);
  return {
    name,
    valueName: kind.name,
    async *read() {
      for await (const batch of readElements(text.pieces(), selects)) {
        yield batch.map(({ element }) => elementValue(element, role));
      }
    },
  };
}

export async function inspectXml(file: SourceFile, guide: Guide): Promise<ImportedTable[]> {
  const text = await openText(file, guide());
  const root = await outlineXml(text.pieces());
  refuseSpreadsheet(root, file.name);

  const kinds = findRecordKinds(root);
  const report = new ReportBuilder();
  for (const { path, repeats } of kinds) {
    const reason = repeats ? "It is the outermost element that repeats." : "It holds the values.";
    report.decide("records", quote(path.join("/")), reason);
  }
  reportOutside(valuesOutside(root, kinds), report);

  const names = listNamesOf(kinds.map(({ path }) => path));
  const lists = kinds.map((kind, at) => listOf(text, kind, names[at]));
  const cellKinds = kinds.flatMap(({ children }) => [...children.values()]);
  const declaredText = new Set(cellKinds.flatMap(({ stringLabels }) => [...stringLabels]));
  const informed: Guide = (table) => ({ ...guide(table), declaredText });
  return inspectRecords({ text, lists, guide: informed, report, untyped: true });
}
