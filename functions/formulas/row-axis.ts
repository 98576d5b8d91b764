import { lastAtMost } from "../bases/bisect.ts";
import type { EditIndex } from "../queries/edit-index.ts";
import type { Frame, Group } from "../queries/frame.ts";
import { idInBase } from "../sheets/row-ids.ts";
import type { Key, RowLayout } from "./stored.ts";

/** Rows of the table that follow each other both on the sheet and in one group of its frame. */
export interface Stretch {
  row: number;
  position: number;
  length: number;
  group: Group;
}

/** What references need to know of a sheet's rows, which are counted from 0 for row 1. */
export interface RowKeys {
  /** The table's first and last row. Without rows, `bottom` is less than `top`. */
  readonly top: number;
  readonly bottom: number;
  keyAt(row: number): Key;
}

const axes = new WeakMap<EditIndex, WeakMap<RowLayout, RowAxis>>();

/** Turns the keys of a sheet's rows into row numbers, and back. It holds nothing for each row. */
export class RowAxis implements RowKeys {
  readonly top: number;
  readonly bottom: number;
  readonly stretches: Stretch[] = [];
  private readonly stretchRows: number[];
  /** How many of the table's rows come before each stretch. */
  private readonly stretchRanks: number[] = [];
  private readonly deleted: Float64Array;
  private readonly gapIds: number[];
  /** How many rows the gaps before each one have, and then all of them. */
  private readonly gapTotals = [0];
  private lastFound?: Stretch;

  private constructor(private readonly frame: Frame) {
    const { above, gaps } = frame.sheet.grid.rows;
    this.top = above;
    this.deleted = Float64Array.from(frame.edits.deletedPositions).sort();
    this.gapIds = gaps.map(([afterId]) => afterId);
    for (const [, count] of gaps) this.gapTotals.push(this.gapTotals.at(-1)! + count);
    this.layStretches();
    this.stretchRows = this.stretches.map(({ row }) => row);
    const last = this.stretches.at(-1);
    this.bottom = last ? last.row + last.length - 1 : above - 1;
  }

  static of(frame: Frame): RowAxis {
    const byLayout = axes.get(frame.edits) ?? new WeakMap<RowLayout, RowAxis>();
    axes.set(frame.edits, byLayout);
    const axis = byLayout.get(frame.sheet.grid.rows) ?? new RowAxis(frame);
    byLayout.set(frame.sheet.grid.rows, axis);
    return axis;
  }

  /** Absent for a row that is not the table's. */
  stretchAt(row: number): Stretch | undefined {
    const last = this.lastFound;
    if (last && row >= last.row && row < last.row + last.length) return last;
    const stretch = this.stretches[this.stretchIndex(row)];
    return stretch && row < stretch.row + stretch.length ? (this.lastFound = stretch) : undefined;
  }

  /** Those that have any of these rows. */
  stretchesIn(top: number, bottom: number): Stretch[] {
    const first = this.stretchIndex(top) + (this.stretchAt(top) ? 0 : 1);
    return this.stretches.slice(first, this.stretchIndex(bottom) + 1);
  }

  keyAt(row: number): Key {
    const index = this.stretchIndex(row);
    const stretch = this.stretches[index];
    if (!stretch) return -row - 1;
    const offset = row - stretch.row;
    if (offset < stretch.length) return this.frame.idAt(stretch.position + offset);
    return this.stretchRanks[index]! + stretch.length - row - 1;
  }

  /** Absent for a row that has been deleted. */
  rowOf(key: Key): number | undefined {
    if (key < 0) return this.looseRow(-key - 1);
    const rank = this.rowsBefore(key);
    return this.rowsUpTo(key) > rank ? this.rowOfRank(rank) : undefined;
  }

  /** Where the table's row of this rank stands. */
  rowOfRank(rank: number): number {
    const index = lastAtMost(this.stretchRanks, rank);
    return this.stretches[index]!.row + rank - this.stretchRanks[index]!;
  }

  /** What is left of a range of rows, if anything. */
  span(firstKey: Key, lastKey: Key): [first: number, last: number] | undefined {
    const first = this.rowOf(firstKey) ?? this.placeOf(firstKey);
    const last = this.rowOf(lastKey) ?? this.placeOf(lastKey) - 1;
    if (first <= last) return [first, last];
    // A refresh by key keeps the sheet's order, which may be the reverse of the file's.
    const bothStand = this.rowOf(firstKey) !== undefined && this.rowOf(lastKey) !== undefined;
    return bothStand ? [last, first] : undefined;
  }

  /** The last stretch that starts at this row or above it, or -1. */
  private stretchIndex(row: number): number {
    return lastAtMost(this.stretchRows, row);
  }

  /** Where a row of this id would stand. */
  private placeOf(id: number): number {
    const gapsBefore = lastAtMost(this.gapIds, Math.ceil(id) - 1) + 1;
    return this.top + this.gapTotals[gapsBefore]! + this.rowsBefore(id);
  }

  private looseRow(index: number): number {
    if (index < this.top) return index;
    const afterId = this.gapIds[lastAtMost(this.gapTotals, index - this.top)];
    return index + (afterId === undefined ? this.frame.sheet.rowCount : this.rowsUpTo(afterId));
  }

  private baseRowsBefore(id: number): number {
    return this.frame.base.identity.rowsBefore(idInBase(this.frame.sheet.base, id));
  }

  private rowsBefore(id: number): number {
    const whole = Math.ceil(id);
    const inBase = this.baseRowsBefore(whole);
    const deleted = lastAtMost(this.deleted, inBase - 1) + 1;
    return inBase - deleted + lastAtMost(this.frame.edits.addedIds, whole - 1) + 1;
  }

  private rowsUpTo(id: number): number {
    return this.rowsBefore(Math.floor(id) + 1);
  }

  /** The positions of the rows that exist, by `_id`. An undone delete puts an added row anywhere. */
  private *positionRuns(): Generator<[start: number, end: number]> {
    const { deleted, frame } = this;
    const { rowCount } = frame.sheet.base;
    let [next, nextDeleted] = [0, 0];
    function* baseRuns(end: number): Generator<[number, number]> {
      for (; nextDeleted < deleted.length && deleted[nextDeleted]! < end; nextDeleted++) {
        yield [next, deleted[nextDeleted]!];
        next = deleted[nextDeleted]! + 1;
      }
      yield [next, end];
      next = end;
    }
    for (const [added, id] of frame.edits.addedIds.entries()) {
      yield* baseRuns(this.baseRowsBefore(id));
      yield [rowCount + added, rowCount + added + 1];
    }
    yield* baseRuns(rowCount);
  }

  private layStretches(): void {
    const gapRanks = this.gapIds.map((id) => this.rowsUpTo(id));
    let rank = 0;
    for (const [start, end] of this.positionRuns()) {
      for (let position = start; position < end;) {
        const group = this.frame.groupAt(position);
        const gap = lastAtMost(gapRanks, rank) + 1;
        const row = this.top + this.gapTotals[gap]! + rank;
        const untilGap = (gapRanks[gap] ?? Infinity) - rank;
        const length = Math.min(end, group.start + group.length, position + untilGap) - position;
        this.addStretch({ row, position, length, group }, rank);
        position += length;
        rank += length;
      }
    }
  }

  private addStretch(stretch: Stretch, rank: number): void {
    const last = this.stretches.at(-1);
    const carriesOn =
      last?.group === stretch.group &&
      last.row + last.length === stretch.row &&
      last.position + last.length === stretch.position;
    if (carriesOn) {
      last.length += stretch.length;
    } else {
      this.stretches.push(stretch);
      this.stretchRanks.push(rank);
    }
  }
}
