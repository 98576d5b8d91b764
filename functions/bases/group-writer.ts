import type { Bbox } from "#shared/api/common.ts";
import { Bounds } from "#shared/geometry/bounds.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { BackgroundWrites } from "../runtime/concurrency.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { baseBlobs, type RowGroup } from "./manifest.ts";
import { addEnvelopes, envelopesOf } from "./places.ts";
import { segmentBuilder, type SegmentBuilder } from "./segment-builders.ts";
import { packSegment } from "./segment.ts";

// Between them these bound the memory of one group, however wide or long its rows are.
export const GROUP_ROWS = 65_536;
const GROUP_CELLS = 2_000_000;
const GROUP_BYTES = 24 * 1024 * 1024;
const GROUPS_AT_ONCE = 2;

/** Turns rows into column segments, and stores each group of them while further rows arrive. */
export class GroupWriter {
  readonly groups: RowGroup[] = [];
  readonly writes = new BackgroundWrites(GROUPS_AT_ONCE);

  private readonly bounds = new Bounds();
  private readonly capacity: number;
  private builders: SegmentBuilder[];
  private start = 0;
  private length = 0;
  private bytes = 0;

  /** `placing` has the indexes of the geometry column, or of latitude and longitude. */
  constructor(
    private readonly base: string,
    private readonly types: readonly ColumnType[],
    private readonly placing: readonly number[],
  ) {
    this.capacity = Math.min(GROUP_ROWS, Math.floor(GROUP_CELLS / types.length));
    this.builders = this.newBuilders();
  }

  get bbox(): Bbox | null {
    return this.bounds.box;
  }

  /** When true, `flush` must be awaited before the next row. */
  get isFull(): boolean {
    return this.length === this.capacity || this.bytes >= GROUP_BYTES;
  }

  /** Returns about how many bytes the row takes as JSON. */
  add(row: readonly Cell[]): number {
    const { builders } = this;
    let bytes = 0;
    for (let column = 0; column < builders.length; column++) {
      bytes += builders[column]!.add(row[column]!);
    }
    this.length++;
    this.bytes += bytes;
    return bytes;
  }

  async flush(): Promise<void> {
    if (this.length === 0) return;
    const segments = this.builders.map((builder) => builder.finish());
    if (this.placing.length > 0) {
      const envelopes = envelopesOf(this.placing.map((column) => segments[column]!));
      addEnvelopes(this.bounds, envelopes);
    }

    const packed = segments.map(packSegment);
    const offsets = [0];
    for (const { length } of packed) offsets.push(offsets.at(-1)! + length);
    const blob = baseBlobs.group(this.base, this.groups.length);
    this.groups.push({ start: this.start, length: this.length, offsets });

    this.builders = this.newBuilders();
    this.start += this.length;
    this.length = 0;
    this.bytes = 0;
    await this.writes.start(() => dataBlobs.write(blob, Buffer.concat(packed)));
  }

  private newBuilders(): SegmentBuilder[] {
    return this.types.map((type) => segmentBuilder(type, this.capacity));
  }
}
