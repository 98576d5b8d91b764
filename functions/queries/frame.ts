import type { Cell } from "#shared/values/cell.ts";
import { Base } from "../bases/base.ts";
import { lastAtMost } from "../bases/bisect.ts";
import { GROUP_ROWS } from "../bases/group-writer.ts";
import { buildSegment } from "../bases/segment-builders.ts";
import { patchSegment } from "../bases/segment-patch.ts";
import { cellAt, segmentBytes, type Segment } from "../bases/segment.ts";
import { ComputedColumns } from "../formulas/computed-columns.ts";
import { hasComputedColumns } from "../formulas/inputs.ts";
import { mapLimited } from "../runtime/concurrency.ts";
import { derivedId } from "../runtime/ids.ts";
import { memory } from "../runtime/memory.ts";
import { basePosition, idInSheet } from "../sheets/row-ids.ts";
import { inheritedCell } from "../sheets/stored-rows.ts";
import { workbookOf } from "../workbooks/belonging.ts";
import type { RowEdits } from "../workbooks/row-edits.ts";
import {
  requireColumn,
  type BaseRef,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { indexEdits, type EditIndex, type Patch } from "./edit-index.ts";

export interface Group {
  index: number;
  start: number;
  length: number;
}

/** Lets a query filter and sort by `_id` like any column. Real columns are numbered from 1. */
export const ID_COLUMN: ColumnState = { number: 0, id: "_id", name: "_id", type: "integer" };

const GROUPS_AT_ONCE = 4;
/** A mask, and the few arrays of 32-bit numbers that a sort or a grouping works in. */
const SCRATCH_BYTES_PER_ROW = 24;

const editIndexes = new WeakMap<RowEdits, WeakMap<BaseRef, EditIndex>>();

/** Shared by the versions of a sheet that have the same rows. */
function editIndexOf(sheet: SheetState, base: Base): EditIndex {
  const byBase = editIndexes.get(sheet.edits) ?? new WeakMap<BaseRef, EditIndex>();
  editIndexes.set(sheet.edits, byBase);
  const index = byBase.get(sheet.base) ?? indexEdits(sheet, base);
  byBase.set(sheet.base, index);
  return index;
}

/**
 * A sheet at one version, laid out by position for scanning: the rows of the base, deleted ones
 * included, and then the rows added since. Its segments have the edits in them, so nothing that
 * scans a frame needs to know about edits, and likewise the results of formulas.
 */
export class Frame {
  readonly size: number;
  readonly groups: readonly Group[];
  private readonly groupStarts: number[];

  private constructor(
    readonly sheet: SheetState,
    readonly base: Base,
    readonly edits: EditIndex,
    private readonly computed?: ComputedColumns,
  ) {
    const { rowCount, groups } = base.manifest;
    this.size = rowCount + edits.addedIds.length;
    const starts = groups.map(({ start }) => start);
    for (let start = rowCount; start < this.size; start += GROUP_ROWS) starts.push(start);
    this.groupStarts = starts;
    this.groups = starts.map((start, index) => {
      return { index, start, length: (starts[index + 1] ?? this.size) - start };
    });
  }

  static async open(sheet: SheetState): Promise<Frame> {
    const base = await Base.open(sheet.base);
    return new Frame(sheet, base, editIndexOf(sheet, base), await ComputedColumns.of(sheet));
  }

  /** The cells as they are stored. Under a formula, that is at most a result that it once had. */
  static async stored(sheet: SheetState): Promise<Frame> {
    const base = await Base.open(sheet.base);
    return new Frame(sheet, base, editIndexOf(sheet, base));
  }

  /** Runs a request's query once the memory budget has room for its working arrays. */
  static query<T>(sheet: SheetState, work: (frame: Frame) => Promise<T>): Promise<T> {
    // A formula may scan and index another sheet, however short its own is.
    const scanned = (hasComputedColumns(sheet) && workbookOf(sheet)?.sheets) || [sheet];
    const scratch = Math.max(...scanned.map(({ rowCount }) => rowCount)) * SCRATCH_BYTES_PER_ROW;
    return memory().withScratch(scratch, async () => work(await Frame.open(sheet)));
  }

  /** The workbook at the frame's version. Open its other sheets with `open`, never with `query`. */
  get workbook(): WorkbookState {
    const workbook = workbookOf(this.sheet);
    if (!workbook) throw new Error(`The sheet ${this.sheet.name} is in no workbook.`);
    return workbook;
  }

  /** Whether formulas give any of a column's cells, so that nothing stored with the base fits it. */
  isComputed(column: ColumnState): boolean {
    return this.computed?.has(column) ?? false;
  }

  /** The column that a query names. */
  column(id: string): ColumnState {
    return id === ID_COLUMN.id ? ID_COLUMN : requireColumn(this.sheet, id, 400);
  }

  /** Where the base has those of these columns that it has. */
  storedIndexes(columns: readonly ColumnState[]): number[] {
    return columns.flatMap(({ number }) => this.sheet.sources[number]?.index ?? []);
  }

  /** What a column's segments take in the base. */
  storedBytes(column: ColumnState): number {
    const [index] = this.storedIndexes([column]);
    return index === undefined ? 0 : this.base.bytesOf(index);
  }

  idAt(position: number): number {
    const added = position - this.sheet.base.rowCount;
    if (added >= 0) return this.edits.addedIds[added]!;
    return idInSheet(this.sheet.base, this.base.identity.idAt(position));
  }

  /** -1 where the frame has no such row. */
  positionOf(id: number): number {
    const position = basePosition(this.sheet, this.base, id);
    if (position >= 0) return position;
    const added = lastAtMost(this.edits.addedIds, id);
    return this.edits.addedIds[added] === id ? this.sheet.base.rowCount + added : -1;
  }

  // Cache keys. Each names its content exactly, and stays the same across unrelated edits.

  /** Names a column's cells in the base, before any edit. */
  baseKey(column: ColumnState): string {
    if (this.computed?.has(column)) return this.computed.key(column);
    const { number, type } = column;
    const { id, idOffset } = this.sheet.base;
    const source = this.sheet.sources[number];
    if (!source) return `${id}/ids-${idOffset}`;
    const origin = source.index ?? derivedId([type, JSON.stringify(source.fill)]);
    return `${id}/${origin}/${source.conversions.join("-")}`;
  }

  /** Names a column's cells in one group. */
  segmentKey(column: ColumnState, group: Group): string {
    const stamp = this.isAdded(group) ? this.edits.added : this.patch(column, group)?.stamp;
    return `${this.baseKey(column)}/${group.index}/${column.number}/${stamp?.key ?? 0}`;
  }

  /** Names a column's cells in every group. */
  columnKey(column: ColumnState): string {
    if (this.computed?.has(column)) return this.computed.key(column);
    const patches = [...(this.edits.patches.get(column.number)?.values() ?? [])];
    const stamps = [this.edits.added, ...patches.map(({ stamp }) => stamp)];
    return `${this.baseKey(column)}/${column.number}/${stamps.map(({ key }) => key).join("-")}`;
  }

  /** Names which rows exist. */
  get membershipKey(): string {
    return `${this.base.id}/${this.edits.membership.key}`;
  }

  isAdded(group: Group): boolean {
    return group.start >= this.sheet.base.rowCount;
  }

  groupAt(position: number): Group {
    return this.groups[lastAtMost(this.groupStarts, position)]!;
  }

  /** A computed column has none: its results take the place of the base's cells. */
  patch(column: ColumnState, group: Group): Patch | undefined {
    if (this.isComputed(column)) return undefined;
    return this.edits.patches.get(column.number)?.get(group.index);
  }

  /** 1 at each position whose row exists. Shared, so never write to it. */
  live(): Promise<Uint8Array> {
    const build = () => {
      const mask = new Uint8Array(this.size).fill(1);
      for (const position of this.edits.deletedPositions) mask[position] = 0;
      return mask;
    };
    return memory().cached(`live/${this.membershipKey}`, build, (mask) => mask.length);
  }

  /** Visits the groups, a few at a time so that their downloads overlap. */
  eachGroup<T>(visit: (group: Group) => Promise<T>, groups = this.groups): Promise<T[]> {
    return mapLimited(groups, GROUPS_AT_ONCE, visit);
  }

  segment(column: ColumnState, group: Group): Promise<Segment> {
    if (this.computed?.has(column)) return this.computed.segment(column, group);
    const patch = this.patch(column, group);
    if (!patch && !this.isAdded(group)) return this.uneditedSegment(column, group);

    const build = async () => {
      if (!patch) return this.addedSegment(column, group);
      const cells = buildSegment(column.type, patch.cells.length, (index) => patch.cells[index]!);
      return patchSegment(await this.uneditedSegment(column, group), patch.indexes, cells);
    };
    return memory().cached(`edited/${this.segmentKey(column, group)}`, build, segmentBytes);
  }

  /** A group of the base as it would be without edits, in the column's present type. */
  uneditedSegment(column: ColumnState, group: Group): Promise<Segment> {
    if (this.computed?.has(column)) return this.computed.segment(column, group);
    const source = this.sheet.sources[column.number];
    if (source?.index !== undefined && source.conversions.length === 0) {
      return this.base.segment(source.index, group.index);
    }
    const build = async () => {
      if (!source) return this.idSegment(group);
      const stored =
        source.index === undefined ? undefined : await this.base.segment(source.index, group.index);
      return buildSegment(column.type, group.length, (index) =>
        inheritedCell(source, stored && cellAt(stored, index)),
      );
    };
    return memory().cached(`derived/${this.baseKey(column)}/${group.index}`, build, segmentBytes);
  }

  /** A column's cells at some positions, reading each group's segment once. Position -1 gives null. */
  async cellsAt(
    column: ColumnState,
    positions: ArrayLike<number>,
    { unedited = false } = {},
  ): Promise<Cell[]> {
    const wanted = this.groups.map((): number[] => []);
    for (let slot = 0; slot < positions.length; slot++) {
      wanted[lastAtMost(this.groupStarts, positions[slot]!)]?.push(slot);
    }
    const cells = new Array<Cell>(positions.length).fill(null);
    const read = async (group: Group) => {
      const segment = await (unedited
        ? this.uneditedSegment(column, group)
        : this.segment(column, group));
      for (const slot of wanted[group.index]!) {
        cells[slot] = cellAt(segment, positions[slot]! - group.start);
      }
    };
    await this.eachGroup(
      read,
      this.groups.filter(({ index }) => wanted[index]!.length > 0),
    );
    return cells;
  }

  private idSegment({ start, length }: Group): Segment {
    return buildSegment(ID_COLUMN.type, length, (index) => this.idAt(start + index));
  }

  private addedSegment({ number, type }: ColumnState, group: Group): Segment {
    const source = this.sheet.sources[number];
    if (!source) return this.idSegment(group);
    return buildSegment(type, group.length, (index) => {
      const cell = this.sheet.edits.get(this.idAt(group.start + index))!.cells[number];
      return cell === undefined ? inheritedCell(source) : cell;
    });
  }
}
