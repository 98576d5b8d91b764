import type { WorkbookFile } from "#shared/api/files.ts";
import { quote } from "#shared/wording.ts";
import { IdentityBuilder } from "../bases/identity.ts";
import { registerUpload, type Registration } from "../bases/registry.ts";
import { writeBase, type BaseContent } from "../bases/write-base.ts";
import { writeBlob } from "../storage/blob-writer.ts";
import type { SourceFile } from "../importers/importer.ts";
import { keptFileType } from "../importers/index.ts";
import { linkBetween } from "../links/link-ends.ts";
import { derivedId, randomId } from "../runtime/ids.ts";
import { bareSheet, placingIndexes, plainBase } from "../sheets/new-sheet.ts";
import { originals } from "../storage/staged-blobs.ts";
import { free } from "../upkeep/purge.ts";
import { storeSheet, type Operation } from "../workbooks/operations.ts";
import type { BaseRef, Origin, SheetState } from "../workbooks/state.ts";
import { Damage, filePath, originPath, rowsPath } from "./format.ts";
import type { BackedUpOrigin, BackedUpSheet, Manifest } from "./manifest-schema.ts";
import { readRows, type Expected } from "./read-rows.ts";

const HEAD_BYTES = 64 * 1024;

export function requireEntry(entries: readonly SourceFile[], path: string): SourceFile {
  const entry = entries.find(({ name }) => name === path);
  if (!entry) throw new Damage(`${path} is missing from it`);
  return entry;
}

/** Stores a backup's rows and files under fresh ids, which nothing shows until they are committed. */
export class Unpacking {
  private readonly written: Pick<Registration, "kind" | "id">[] = [];

  constructor(
    private readonly workbook: string,
    private readonly entries: readonly SourceFile[],
  ) {}

  /** The operations that make the workbook. */
  async run(manifest: Manifest): Promise<Operation[]> {
    const puts: Operation[] = [];
    for (const [position, sheet] of manifest.sheets.entries()) {
      puts.push({ kind: "put-sheet", position, sheet: storeSheet(await this.sheet(sheet)) });
    }
    const files: WorkbookFile[] = [];
    for (const [index, file] of manifest.files.entries()) files.push(await this.file(file, index));

    const bySheet = (counter: "lastRowId" | "lastColumn") =>
      Object.fromEntries(manifest.sheets.map((sheet) => [sheet.number, sheet[counter]]));
    const counters = {
      sheet: manifest.lastSheet,
      rows: bySheet("lastRowId"),
      columns: bySheet("lastColumn"),
    };
    return [
      { kind: "counters", counters },
      ...puts,
      { kind: "links", links: manifest.links.map(({ from, to }) => linkBetween(from, to)) },
      { kind: "names", put: manifest.names, remove: [] },
      { kind: "externals", externals: manifest.externals },
      { kind: "views", put: manifest.views, remove: [] },
      { kind: "files", put: files, remove: [] },
      { kind: "privacy", hide: manifest.privateParts, show: [] },
      { kind: "properties", properties: manifest.properties },
    ];
  }

  async discard(): Promise<void> {
    for (const thing of this.written) await free(thing);
  }

  private async sheet(sheet: BackedUpSheet): Promise<SheetState> {
    const { number, id, rowCount, lastRowId, lastColumn, grid, origin, ...definition } = sheet;
    const { columns } = definition;
    const expected = { types: columns.map(({ type }) => type), rowCount, lastRowId };
    const placing = placingIndexes(definition, columns);
    const { base, bbox } = await this.base(rowsPath(number), expected, { placing });
    return {
      ...bareSheet(definition, base),
      number,
      id,
      grid,
      bbox,
      origin: origin && (await this.origin(sheet, origin, base)),
    };
  }

  private async origin(
    sheet: BackedUpSheet,
    origin: BackedUpOrigin,
    sheetBase: BaseRef,
  ): Promise<Origin> {
    const { fileNumber, rowCount, columns, ...facts } = origin;
    let base = sheetBase;
    if (rowCount !== null) {
      const expected = {
        types: columns.map(({ type }) => type),
        rowCount,
        lastRowId: sheet.lastRowId,
      };
      ({ base } = await this.base(originPath(sheet.number), expected, {
        placing: [],
        segmentsOnly: true,
      }));
    }
    const stored: readonly { number: number }[] = rowCount === null ? sheet.columns : columns;
    const indexes = new Map(stored.map(({ number }, index) => [number, index]));
    return {
      ...facts,
      base,
      // The file itself is in no backup, so this is the id of an upload that does not exist.
      upload: derivedId(["restored", this.workbook, String(fileNumber)]),
      columns: Object.fromEntries(
        columns.map(({ number, ...column }) => [
          number,
          { ...column, index: indexes.get(number)! },
        ]),
      ),
    };
  }

  private async base(
    path: string,
    expected: Expected,
    options: Pick<BaseContent, "placing" | "segmentsOnly">,
  ) {
    const identity = new IdentityBuilder();
    const rows = readRows(requireEntry(this.entries, path), expected, identity);
    const content = { workbook: this.workbook, types: [...expected.types], rows, identity };
    const { id, rowCount, bbox } = await writeBase({ ...content, ...options });
    this.written.push({ kind: "base", id });
    return { base: plainBase(id, rowCount), bbox };
  }

  private async file(file: Manifest["files"][number], index: number): Promise<WorkbookFile> {
    const entry = requireEntry(this.entries, filePath(index));
    if (entry.size !== file.size)
      throw new Damage(`the file ${quote(file.name)} has the wrong size`);
    const id = randomId();
    await registerUpload(this.workbook, id);
    this.written.push({ kind: "upload", id });
    await writeBlob(originals, id, entry.stream());

    // As for an upload, the type comes from the content and never from the sender's word.
    const length = Math.min(file.size, HEAD_BYTES);
    const head = length > 0 ? await originals.read(id, { offset: 0, length }) : new Uint8Array();
    return { id, ...file, mediaType: keptFileType(head, file.name) ?? "application/octet-stream" };
  }
}
