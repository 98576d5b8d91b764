import type { Difference } from "#shared/api/refresh.ts";
import type { Cell } from "#shared/values/cell.ts";
import { discardBase, writeBase, type BaseContent, type WrittenBase } from "../bases/write-base.ts";
import { Frame } from "../queries/frame.ts";
import { bareSheet, placingIndexes, plainBase } from "../sheets/new-sheet.ts";
import { checkSheetSize } from "../sheets/sizes.ts";
import type { ColumnState, SheetState, WorkbookState } from "../workbooks/state.ts";
import type { IdRun } from "./file-grid.ts";
import type { PreparedSheet } from "./job.ts";
import { joinRows } from "./join.ts";
import { indexKeys, keyColumn } from "./keys.ts";
import type { Layout } from "./layout.ts";
import { Merge } from "./merge.ts";

/** The rows that a sheet will have, stored, and how they differ from those that it has. */
export interface Content {
  rows: Pick<PreparedSheet, "stored" | "base" | "bbox" | "keepsRows" | "keptIds" | "addedRows">;
  /** The base that holds what the files said, in the same columns. */
  originBase: string;
  fileRowCount: number;
  /** The ids that the file's rows have in the base. */
  idRuns(): IdRun[];
  changes: Pick<Difference, "rows" | "keptEdits" | "conflictCount" | "conflicts">;
  changedColumns: Difference["columns"]["changed"];
}

/** Writes the bases of one import, and can take them all back. */
export class ContentWriter {
  private readonly written: string[] = [];

  constructor(private readonly workbook: WorkbookState) {}

  async write(layout: Layout, rows: AsyncIterable<Cell[][]>, sheet?: SheetState): Promise<Content> {
    const { definition, fromFile } = layout;
    const key = keyColumn(layout);
    const keepsRows =
      sheet !== undefined && (key !== undefined || definition.refresh.mode === "append");
    const file = await this.writeBase(layout, fromFile, { rows, segmentsOnly: keepsRows });
    const fileSheet = bareSheet(
      { ...definition, columns: fromFile },
      plainBase(file.id, file.rowCount),
    );

    if (keepsRows) {
      const content = await this.merge(layout, sheet, await Frame.open(fileSheet), key);
      await discardBase(file.id);
      return content;
    }
    checkSheetSize(file.rowCount, definition.columns.length);
    if (key) await indexKeys(await Frame.open(fileSheet), key);
    const rowChanges = {
      added: file.rowCount,
      changed: 0,
      removed: sheet?.rowCount ?? 0,
      unchanged: 0,
    };
    return {
      rows: {
        stored: fromFile,
        base: file,
        // The sheet may be placed by columns that were added in Cartable.
        bbox: placingIndexes(definition, fromFile).length > 0 ? file.bbox : undefined,
        keepsRows,
        keptIds: 0,
        addedRows: file.rowCount,
      },
      originBase: file.id,
      fileRowCount: file.rowCount,
      idRuns: () => [[0, 1]],
      changes: { rows: rowChanges, keptEdits: 0, conflictCount: 0, conflicts: [] },
      changedColumns: [],
    };
  }

  async discard(): Promise<void> {
    for (const id of this.written) await discardBase(id);
  }

  private async merge(
    layout: Layout,
    current: SheetState,
    file: Frame,
    key?: ColumnState,
  ): Promise<Content> {
    const { columns, refresh } = layout.definition;
    const sheet = await Frame.stored(current);
    const join = await joinRows(sheet, file, refresh.mode, key);
    checkSheetSize(join.inSheet.length, columns.length);

    const keptIds = this.workbook.counters.rows[current.number]!;
    const merge = new Merge({
      sheet,
      file,
      origin: await originFrame(current),
      join,
      columns,
      keptIds,
    });
    const { identity } = merge;
    const base = await this.writeBase(layout, columns, { rows: merge.rows(), identity });
    const origin = merge.divergesFromFiles
      ? await this.writeBase(layout, columns, {
          rows: merge.rowsOfFiles(),
          identity,
          segmentsOnly: true,
        })
      : base;

    const { keptEdits, conflictCount, conflicts, changedRows: changed } = merge;
    const added = base.rowCount - join.keptCount;
    const rows = {
      added,
      changed,
      removed: current.rowCount - join.keptCount,
      unchanged: join.keptCount - changed,
    };
    return {
      rows: { stored: columns, base, bbox: base.bbox, keepsRows: true, keptIds, addedRows: added },
      originBase: origin.id,
      fileRowCount: file.size,
      idRuns: () => merge.idRuns(),
      changes: { rows, keptEdits, conflictCount, conflicts },
      changedColumns: [...merge.changedCells].map(([column, cells]) => ({ column, cells })),
    };
  }

  private async writeBase(
    { definition }: Layout,
    columns: readonly ColumnState[],
    content: Pick<BaseContent, "rows" | "identity" | "segmentsOnly">,
  ): Promise<WrittenBase> {
    const types = columns.map(({ type }) => type);
    const placing = placingIndexes(definition, columns);
    const base = await writeBase({ ...content, workbook: this.workbook.id, types, placing });
    this.written.push(base.id);
    return base;
  }
}

/** What files have said of a sheet, as a frame in the types that they were read in. */
export async function originFrame(sheet: SheetState): Promise<Frame | undefined> {
  if (!sheet.origin) return undefined;
  const described = Object.entries(sheet.origin.columns);
  const columns = described.map(([number, { type, header }]) => ({
    number: Number(number),
    id: number,
    name: header.text,
    type,
  }));
  const sources = Object.fromEntries(
    described.map(([number, { index, type }]) => [number, { index, type, conversions: [] }]),
  );
  return Frame.open({ ...bareSheet({ ...sheet, columns }, sheet.origin.base), sources });
}
