import type { Difference } from "#shared/api/refresh.ts";
import type { Cell } from "#shared/values/cell.ts";
import { sameCell } from "#shared/values/convert.ts";
import { AT_SWITCH, IdentityBuilder, WHOLE_ROW, type CellRevision } from "../bases/identity.ts";
import type { Frame } from "../queries/frame.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import { carriedRevisions } from "../sheets/row-revisions.ts";
import { columnByNumber, type ColumnState } from "../workbooks/state.ts";
import { cellsAs } from "./cells.ts";
import type { IdRun } from "./file-grid.ts";
import { shown } from "./file-rows.ts";
import { NO_ROW, type Join } from "./join.ts";

const CELLS_AT_ONCE = 200_000;
const MOST_CONFLICTS_LISTED = 100;
/** A row with more changed cells takes one revision for all, which bounds the identity's size. */
const MOST_CELL_REVISIONS = 4;
const NEW_ROW: readonly CellRevision[] = [{ column: WHOLE_ROW, rev: AT_SWITCH }];

export interface MergeSources {
  sheet: Frame;
  file: Frame;
  /** What earlier files said of the sheet's rows. */
  origin?: Frame;
  join: Join;
  /** The columns that the sheet will have. */
  columns: readonly ColumnState[];
  /** The highest id that the sheet has given out. New rows are numbered after it. */
  keptIds: number;
}

interface Chunk {
  ids: number[];
  inSheet: Int32Array;
  inFile: Int32Array;
}

/** Merges a file into a sheet cell by cell, by comparing both with what the last file said. */
export class Merge {
  readonly identity = new IdentityBuilder();
  readonly changedCells = new Map<string, number>();
  readonly conflicts: Difference["conflicts"] = [];
  conflictCount = 0;
  keptEdits = 0;
  changedRows = 0;
  /** Whether any merged cell differs from what the files said, which must then be stored too. */
  divergesFromFiles = false;

  constructor(private readonly sources: MergeSources) {}

  /** The merged rows. The counts and the identity are complete once these have ended. */
  async *rows(): AsyncGenerator<Cell[][]> {
    const { columns } = this.sources;
    for (const chunk of this.chunks()) {
      const changes = chunk.ids.map((): number[] => []);
      const merged: Cell[][] = [];
      for (const index of columns.keys())
        merged.push(await this.mergeColumn(chunk, index, changes));
      chunk.ids.forEach((id, row) => {
        this.identity.add(
          id,
          chunk.inSheet[row] === NO_ROW ? NEW_ROW : this.revisionsOf(id, changes[row]!),
        );
      });
      yield chunk.ids.map((_, row) => merged.map((cells) => cells[row]!));
      await yieldToRequests();
    }
  }

  /** The same rows as the files have them, without the edits made in Cartable. */
  async *rowsOfFiles(): AsyncGenerator<Cell[][]> {
    for (const chunk of this.chunks()) {
      const said: Cell[][] = [];
      for (const column of this.sources.columns)
        said.push((await this.filesSay(chunk, column)).now);
      yield chunk.ids.map((_, row) => said.map((cells) => cells[row]!));
      await yieldToRequests();
    }
  }

  /** The ids that the file's rows get, in the file's order. */
  idRuns(): IdRun[] {
    const idsInFile = new Float64Array(this.sources.file.size);
    for (const { ids, inFile } of this.chunks()) {
      inFile.forEach((rank, row) => rank !== NO_ROW && (idsInFile[rank] = ids[row]!));
    }
    const runs: IdRun[] = [];
    idsInFile.forEach((id, rank) => {
      // The switch may renumber the new rows, so no run goes on from a kept row to one of them.
      const isFirstNew = id === this.sources.keptIds + 1;
      if (isFirstNew || id - 1 !== idsInFile[rank - 1]) runs.push([rank, id]);
    });
    return runs;
  }

  private *chunks(): Generator<Chunk> {
    const { sheet, file, join, columns, keptIds } = this.sources;
    // A full group is short where its cells are large, so it bounds a chunk's bytes too.
    const groupLengths = [sheet, file].flatMap(({ base }) =>
      base.manifest.groups.slice(0, -1).map(({ length }) => length),
    );
    const size = Math.min(Math.ceil(CELLS_AT_ONCE / columns.length), ...groupLengths);
    for (let start = 0; start < join.inSheet.length; start += size) {
      const inSheet = join.inSheet.subarray(start, start + size);
      const idOf = (position: number, row: number) =>
        position === NO_ROW ? keptIds + 1 + start + row - join.keptCount : sheet.idAt(position);
      yield {
        ids: Array.from(inSheet, idOf),
        inSheet,
        inFile: join.inFile.subarray(start, start + size),
      };
    }
  }

  /** What the files said of a column before this one, and what they say with it. */
  private async filesSay({ ids, inSheet, inFile }: Chunk, column: ColumnState) {
    const { file, origin } = this.sources;
    const inOrigin = ids.map((id, row) =>
      inSheet[row] === NO_ROW ? NO_ROW : (origin?.positionOf(id) ?? NO_ROW),
    );
    const before = await cellsAs(origin, column, inOrigin);
    if (!columnByNumber(file.sheet, column.number)) return { before, now: before };
    const given = await cellsAs(file, column, inFile);
    return {
      before,
      now: given.map((cell, row) => (inFile[row] === NO_ROW ? before[row]! : cell)),
    };
  }

  private async mergeColumn(chunk: Chunk, index: number, changes: number[][]): Promise<Cell[]> {
    const { sheet, file, origin, columns } = this.sources;
    const column = columns[index]!;
    const isInFile = columnByNumber(file.sheet, column.number) !== undefined;
    const isOfFiles =
      isInFile || (origin && columnByNumber(origin.sheet, column.number)) !== undefined;
    const { before, now } = await this.filesSay(chunk, column);
    const present = await cellsAs(sheet, column, chunk.inSheet);

    return present.map((cell, row) => {
      const [was, said] = [before[row]!, now[row]!];
      let merged: Cell = said;
      if (chunk.inSheet[row] === NO_ROW) {
        if (!isInFile) merged = column.default ?? null;
      } else if (sameCell(said, was)) {
        merged = cell;
        if (isInFile && chunk.inFile[row] !== NO_ROW && !sameCell(cell, was)) this.keptEdits++;
      } else if (!sameCell(said, cell)) {
        changes[row]!.push(index);
        this.changedCells.set(column.id, (this.changedCells.get(column.id) ?? 0) + 1);
        if (!sameCell(cell, was)) this.addConflict(chunk.ids[row]!, column, cell, said);
      }
      if (isOfFiles && !sameCell(merged, said)) this.divergesFromFiles = true;
      return merged;
    });
  }

  private addConflict(id: number, column: ColumnState, edited: Cell, file: Cell): void {
    if (this.conflictCount++ >= MOST_CONFLICTS_LISTED) return;
    this.conflicts.push({ _id: id, column: column.id, edited: shown(edited), file: shown(file) });
  }

  private revisionsOf(id: number, changedColumns: readonly number[]): readonly CellRevision[] {
    if (changedColumns.length > 0) this.changedRows++;
    if (changedColumns.length > MOST_CELL_REVISIONS) return NEW_ROW;
    const { sheet, base } = this.sources.sheet;
    const carried = carriedRevisions(sheet, base, id, this.sources.columns);
    return carried.concat(changedColumns.map((column) => ({ column, rev: AT_SWITCH })));
  }
}
