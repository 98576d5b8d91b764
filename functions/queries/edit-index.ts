import type { Cell } from "#shared/values/cell.ts";
import type { Base } from "../bases/base.ts";
import { basePosition } from "../sheets/row-ids.ts";
import type { RowEdit } from "../workbooks/row-edits.ts";
import type { SheetState } from "../workbooks/state.ts";

const serials = new WeakMap<RowEdit, number>();
let lastSerial = 0;

/**
 * Names a set of edits for the cache. Edits only accumulate, so the newest stands for them all.
 * Its revision would not do: a write that loses its race leaves that number to another.
 */
export class Stamp {
  private rev = 0;
  private newest?: RowEdit;

  include(edit: RowEdit, rev: number): void {
    if (rev <= this.rev) return;
    this.rev = rev;
    this.newest = edit;
  }

  get key(): number {
    if (!this.newest) return 0;
    if (!serials.has(this.newest)) serials.set(this.newest, ++lastSerial);
    return serials.get(this.newest)!;
  }
}

/** The edited cells of one column within one group of the base. */
export interface Patch {
  indexes: number[];
  cells: Cell[];
  stamp: Stamp;
}

/** A sheet's edits, arranged by where they fall in its base. */
export interface EditIndex {
  /** By column number, then by group. */
  patches: Map<number, Map<number, Patch>>;
  deletedPositions: number[];
  /** The rows that are not in the base, ascending. */
  addedIds: number[];
  /** Of all changes to rows that are not in the base. */
  added: Stamp;
  /** Of all changes that added or deleted a row. */
  membership: Stamp;
}

function patchOf({ patches }: EditIndex, column: number, group: number): Patch {
  const byGroup = patches.get(column) ?? new Map<number, Patch>();
  patches.set(column, byGroup);
  const patch = byGroup.get(group) ?? { indexes: [], cells: [], stamp: new Stamp() };
  byGroup.set(group, patch);
  return patch;
}

export function indexEdits(sheet: SheetState, base: Base): EditIndex {
  const index: EditIndex = {
    patches: new Map(),
    deletedPositions: [],
    addedIds: [],
    added: new Stamp(),
    membership: new Stamp(),
  };
  sheet.edits.forEach((edit, id) => {
    index.membership.include(edit, edit.deleted ? edit.rev : (edit.insertedAt ?? 0));

    const position = basePosition(sheet, base, id);
    if (position < 0) {
      index.added.include(edit, edit.rev);
      if (!edit.deleted) index.addedIds.push(id);
      return;
    }
    if (edit.deleted) index.deletedPositions.push(position);
    const group = base.groupOf(position);
    for (const key of Object.keys(edit.cells)) {
      const column = Number(key);
      const patch = patchOf(index, column, group);
      patch.indexes.push(position - base.manifest.groups[group]!.start);
      patch.cells.push(edit.cells[column]!);
      patch.stamp.include(edit, edit.cellRevs[column] ?? edit.insertedAt!);
    }
  });
  index.addedIds.sort((a, b) => a - b);
  return index;
}
