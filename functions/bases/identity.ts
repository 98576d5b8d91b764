import { lastAtMost } from "./bisect.ts";
import { pack, Unpacker } from "./packing.ts";

/** Stands in for a column in a revision that covers every cell of its row. */
export const WHOLE_ROW = 0xffffffff;

/** Stands in for the version of the switch, which an import does not know while it writes. */
export const AT_SWITCH = 0;

export interface CellRevision {
  /** An index into the base's columns, or `WHOLE_ROW`. */
  column: number;
  rev: number;
}

/** Which row stands at each position of a base, and when its cells last changed. */
export class Identity {
  constructor(
    readonly rowCount: number,
    /** Ids ascend in runs without gaps: each run's first position and first id. */
    private readonly runPositions: Uint32Array,
    private readonly runIds: Float64Array,
    /** A revision per cell edited since the import, ordered by position. */
    private readonly revPositions: Uint32Array,
    private readonly revColumns: Uint32Array,
    private readonly revs: Float64Array,
  ) {}

  /** An import's rows are numbered from 1 and unedited, which needs no file. */
  static ofImport(rowCount: number): Identity {
    const [none, noRevs] = [new Uint32Array(), new Float64Array()];
    return new Identity(rowCount, Uint32Array.of(0), Float64Array.of(1), none, none, noRevs);
  }

  static unpack(packed: Buffer): Identity {
    const next = new Unpacker<{ rowCount: number }>(packed);
    const runs = [next.uint32s(), next.float64s()] as const;
    return new Identity(
      next.facts.rowCount,
      ...runs,
      next.uint32s(),
      next.uint32s(),
      next.float64s(),
    );
  }

  pack(): Buffer {
    const { rowCount, runPositions, runIds, revPositions, revColumns, revs } = this;
    return pack({ rowCount }, [runPositions, runIds, revPositions, revColumns, revs]);
  }

  get bytes(): number {
    return 12 * this.runIds.length + 16 * this.revs.length;
  }

  idAt(position: number): number {
    const run = lastAtMost(this.runPositions, position);
    return this.runIds[run]! + position - this.runPositions[run]!;
  }

  /** -1 where the base has no such row. */
  positionOf(id: number): number {
    const position = this.rowsBefore(id);
    return position < this.rowCount && this.idAt(position) === id ? position : -1;
  }

  /** How many rows have a lower id. */
  rowsBefore(id: number): number {
    const run = lastAtMost(this.runIds, id);
    if (run < 0) return 0;
    const position = this.runPositions[run]! + Math.ceil(id) - this.runIds[run]!;
    return Math.min(position, this.runPositions[run + 1] ?? this.rowCount);
  }

  revisionsAt(position: number): CellRevision[] {
    const found: CellRevision[] = [];
    let index = lastAtMost(this.revPositions, position);
    for (; this.revPositions[index] === position; index--) {
      found.push({ column: this.revColumns[index]!, rev: this.revs[index]! });
    }
    return found;
  }
}

/** Takes rows in ascending order of id. */
export class IdentityBuilder {
  private rowCount = 0;
  private lastId = -1;
  private readonly runPositions: number[] = [];
  private readonly runIds: number[] = [];
  private readonly revPositions: number[] = [];
  private readonly revColumns: number[] = [];
  private readonly revs: number[] = [];

  add(id: number, revisions: readonly CellRevision[]): void {
    const position = this.rowCount++;
    if (id !== this.lastId + 1) {
      this.runPositions.push(position);
      this.runIds.push(id);
    }
    this.lastId = id;
    for (const { column, rev } of revisions) {
      this.revPositions.push(position);
      this.revColumns.push(column);
      this.revs.push(rev);
    }
  }

  finish(): Identity {
    return new Identity(
      this.rowCount,
      Uint32Array.from(this.runPositions),
      Float64Array.from(this.runIds),
      Uint32Array.from(this.revPositions),
      Uint32Array.from(this.revColumns),
      Float64Array.from(this.revs),
    );
  }
}
