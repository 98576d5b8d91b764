import { Problem } from "#shared/problem.ts";
import { plural, quote } from "#shared/wording.ts";
import { HEAD_BYTES, identifyFile } from "../file-kinds.ts";
import { inspectGeoArchive } from "../geo/index.ts";
import type { Guide, ImportedTable, Importer, SourceFile } from "../importer.ts";
import { withLeftOut } from "../left-out.ts";
import { checkTableCount } from "../too-large.ts";
import { readRange } from "./bytes.ts";
import { openGzip } from "./gzip.ts";
import { openZip } from "./zip.ts";

export interface Chooser {
  /** @throws {Problem} where no importer reads the file. */
  importer(head: Uint8Array, filename: string): Importer;
  /** Whether the file is no table at all, such as a picture. */
  isKept(head: Uint8Array, filename: string): boolean;
}

interface Context {
  choose: Chooser;
  guide: Guide | undefined;
  /** How many archives this one is inside. */
  depth: number;
}

/** Enough for a workbook in a zip that was then gzipped. */
const DEEPEST = 2;

/** Text that passes for delimited under any other name is more often a note or a program. */
const DELIMITED_NAME = /\.(csv|tsv|tab|psv|txt|dat)$|(^|\/)[^./]+$/i;
const NOTE_NAME =
  /(^|\/)(read_?me|licen[cs]e|copying|notice|changelog|citation)[^/]*(?<!\.[ct]sv)$/i;
const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg|sbn|sbx|qix|qpj|qmd|shp\.xml)$/i;
const NO_TABLE_CODES = new Set(["empty-file", "no-table"]);

const headOf = (file: SourceFile) =>
  readRange(file, { offset: 0, length: Math.min(file.size, HEAD_BYTES) });

const stemOf = (path: string) => path.replace(/\.gz$/i, "").replace(/(?<=[^/])\.[^./]*$/, "");
const titleOf = (path: string) => stemOf(path).replace(/^.*\//s, "");

async function inspectMember(file: SourceFile, head: Uint8Array, context: Context) {
  if (!identifyFile(head, file.name)?.packing) {
    return context.choose.importer(head, file.name).inspect(file, context.guide);
  }
  if (context.depth >= DEEPEST) {
    const detail = `${quote(file.name)} is packed inside too many archives. Unpack it first.`;
    throw new Problem(422, "archive-too-deep", detail);
  }
  return inspectArchive(file, { ...context, depth: context.depth + 1 });
}

/** The tables of a zip or a gzip, whatever it holds. */
export async function inspectArchive(file: SourceFile, context: Context): Promise<ImportedTable[]> {
  const [firstByte] = await readRange(file, { offset: 0, length: 1 });
  if (firstByte === 0x1f) {
    const content = await openGzip(file);
    return inspectMember(content, await headOf(content), context);
  }

  const entries = await openZip(file);
  if (entries.some(({ name }) => /^xl\/workbook[^/]*$/i.test(name))) {
    const { inspectWorkbook } = await import("../xlsx/importer.ts");
    return inspectWorkbook(file.name, entries, context.guide);
  }
  return inspectFiles(file.name, entries, context);
}

/** The entries that may hold tables, and the reason to give where none does. */
async function sortEntries(entries: SourceFile[], { choose }: Context) {
  const readable: SourceFile[] = [];
  let refusal: Problem | undefined;
  for (const entry of entries) {
    const head = await headOf(entry);
    if (entry.size === 0 || NOTE_NAME.test(entry.name) || choose.isKept(head, entry.name)) continue;
    try {
      const { format } = choose.importer(head, entry.name);
      if (format !== "csv" || DELIMITED_NAME.test(entry.name)) readable.push(entry);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      refusal ??= error;
    }
  }
  return { readable, refusal };
}

/** A fault in one of several files has to say which. */
function naming(entry: SourceFile, error: unknown): unknown {
  if (!(error instanceof Problem) || error.detail.includes(quote(entry.name))) return error;
  const { status, code, detail, extra } = error;
  return new Problem(status, code, `In ${quote(entry.name)}: ${detail}`, extra);
}

/** The tables of one of several files, named after it. `offset` tables come before them. */
async function inspectEntry(entry: SourceFile, title: string, offset: number, context: Context) {
  const { guide } = context;
  const nameOf = (table?: string) => (table && table !== title ? `${title} ${table}` : title);
  const inner = { ...context, guide: guide && ((table?: string) => guide(nameOf(table))) };
  try {
    const tables = await inspectMember(entry, await headOf(entry), inner);
    return tables.map((table): ImportedTable => ({
      ...table,
      name: nameOf(table.name),
      ...(table.parent && { parent: { ...table.parent, table: table.parent.table + offset } }),
      async *rows() {
        try {
          yield* table.rows();
        } catch (error) {
          throw naming(entry, error);
        }
      },
    }));
  } catch (error) {
    if (error instanceof Problem && NO_TABLE_CODES.has(error.code)) return [];
    throw naming(entry, error);
  }
}

/** Each file's own name where no other has it, and else its path. */
function titlesOf(entries: SourceFile[]): string[] {
  const counts = new Map<string, number>();
  const titles = entries.map(({ name }) => titleOf(name));
  for (const title of titles) counts.set(title, (counts.get(title) ?? 0) + 1);
  return titles.map((title, at) => (counts.get(title) === 1 ? title : entries[at]!.name));
}

async function inspectFiles(archive: string, entries: SourceFile[], context: Context) {
  const layers = (await inspectGeoArchive(entries, context.guide)) ?? [];
  const hasShapefile = entries.some(({ name }) => /\.shp$/i.test(name));
  // Whatever else is in a KMZ belongs to its map.
  if (layers.length > 0 && /\.kmz$/i.test(archive)) return layers;

  const layerPart = hasShapefile ? SHAPEFILE_PART : /\.kml$/i;
  const others = entries.filter(({ name }) => layers.length === 0 || !layerPart.test(name));
  const sorted = await sortEntries(others, context);
  // The XML and plain text that come with a map describe it.
  const readable = sorted.readable.filter(
    ({ name }) => layers.length === 0 || !/\.(xml|txt)$/i.test(name),
  );

  checkTableCount(readable.length);

  const tables = [...layers];
  const leftOut = new Set(others);
  const titles = titlesOf(readable);
  for (const [at, entry] of readable.entries()) {
    const found =
      readable.length === 1 && layers.length === 0
        ? await inspectMember(entry, await headOf(entry), context)
        : await inspectEntry(entry, titles[at]!, tables.length, context);
    if (found.length > 0) leftOut.delete(entry);
    checkTableCount(tables.push(...found));
  }

  if (tables.length === 0) {
    const detail = `${quote(archive)} holds ${plural(entries.length, "file")} and no table.`;
    throw sorted.refusal ?? new Problem(422, "no-table", `${detail} Zip a data file, such as CSV.`);
  }
  const names = [...leftOut].map(({ name }) => name);
  return withLeftOut(tables, names, {
    code: "files-left-out",
    reason: "No table was read from",
    noun: "file",
  });
}
