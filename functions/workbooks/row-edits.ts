import type { Cell } from "#shared/values/cell.ts";

/** Cells by column number. */
export type NumberedCells = Readonly<Record<number, Cell>>;

/** Everything that has happened to one row since its sheet's base was written. */
export interface RowEdit {
  rev: number;
  /** Set where the row was added, or brought back by an undo. */
  insertedAt?: number;
  /** A deleted row keeps its cells, so that the edits of a column only ever grow. */
  deleted?: true;
  cells: NumberedCells;
  /** The revision of each cell that changed after `insertedAt`. */
  cellRevs: Readonly<Record<number, number>>;
}

type Bucket = ReadonlyMap<number, RowEdit>;

const BUCKET_IDS = 2_048;
const bucketOf = (id: number): number => Math.floor(id / BUCKET_IDS);

/** An estimate of the memory that some cells take. */
export function cellBytes(cells: Iterable<Cell>): number {
  let bytes = 0;
  for (const cell of cells) {
    if (typeof cell === "string") bytes += 40 + 2 * cell.length;
    else bytes += typeof cell === "object" && cell ? 4 * JSON.stringify(cell).length : 24;
  }
  return bytes;
}

const bytesOf = (edit: RowEdit | undefined): number =>
  edit ? 200 + cellBytes(Object.values(edit.cells)) : 0;

/**
 * An immutable map from row id to edit. Versions share all buckets but the ones that differ, so
 * a change costs the same however many came before it.
 */
export class RowEdits {
  static readonly none = new RowEdits(new Map(), 0, 0);

  private constructor(
    private readonly buckets: ReadonlyMap<number, Bucket>,
    readonly size: number,
    /** An estimate of the memory held. */
    readonly bytes: number,
  ) {}

  get(id: number): RowEdit | undefined {
    return this.buckets.get(bucketOf(id))?.get(id);
  }

  with(changes: Iterable<readonly [id: number, edit: RowEdit]>): RowEdits {
    const copies = new Map<number, Map<number, RowEdit>>();
    let { size, bytes } = this;
    for (const [id, edit] of changes) {
      const key = bucketOf(id);
      const bucket = copies.get(key) ?? new Map(this.buckets.get(key));
      copies.set(key, bucket);
      const previous = bucket.get(id);
      if (!previous) size++;
      bytes += bytesOf(edit) - bytesOf(previous);
      bucket.set(id, edit);
    }
    return new RowEdits(new Map([...this.buckets, ...copies]), size, bytes);
  }

  /** In no particular order. */
  forEach(visit: (edit: RowEdit, id: number) => void): void {
    for (const bucket of this.buckets.values()) bucket.forEach(visit);
  }

  entries(): [id: number, edit: RowEdit][] {
    return [...this.buckets.values()].flatMap((bucket) => [...bucket]);
  }
}
