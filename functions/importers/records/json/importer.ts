import type { Guide, ImportedTable, SourceFile } from "../../importer.ts";
import { ReportBuilder } from "../../report.ts";
import { inspectRecords } from "../tables.ts";
import { openText } from "../text-file.ts";
import { jsonLists } from "./lists.ts";
import { outlineJson } from "./outline.ts";

export async function inspectJson(file: SourceFile, guide: Guide): Promise<ImportedTable[]> {
  const text = await openText(file, guide());
  const report = new ReportBuilder();
  const lists = jsonLists(text, await outlineJson(text.pieces()), guide, report);
  return inspectRecords({ text, lists, guide, report });
}
