import type { Cell } from "#shared/values/cell.ts";
import { mapLimited } from "../runtime/concurrency.ts";
import { logError } from "../runtime/invocation.ts";
import { memory } from "../runtime/memory.ts";
import { dataBlobs } from "../storage/blobs.ts";
import type { BaseRef } from "../workbooks/state.ts";
import { lastAtMost } from "./bisect.ts";
import { readBlock } from "./blocks.ts";
import { Identity } from "./identity.ts";
import { baseBlobs, type Manifest } from "./manifest.ts";
import { cellAt, segmentBytes, unpackSegment, type Segment } from "./segment.ts";

const BLOCKS_AT_ONCE = 25;
/** Parsed rows take this many times the memory of their JSON. */
const PARSED_SIZE = 3;
/** After this many pages from blocks, a base is busy enough to hold its columns in memory. */
const PAGES_UNTIL_WARM = 3;
/** Reading this many blocks takes about as long as reading one group. */
const BLOCKS_WORTH_A_GROUP = 12;
const GROUPS_AT_ONCE = 4;
/** Its offset and its key. */
const SEGMENT_FACTS_BYTES = 100;

const EMPTY: Manifest = { rowCount: 0, types: [], blockStarts: [], groups: [], hasIdentity: false };

/** Reads an immutable snapshot of a sheet's rows. Columns are named by their index in the base. */
export class Base {
  private readonly groupStarts: number[];
  private readonly segmentKeys: (string[] | undefined)[] = [];
  private pagesFromBlocks = 0;

  private constructor(
    readonly id: string,
    readonly manifest: Manifest,
    readonly identity: Identity,
  ) {
    this.groupStarts = manifest.groups.map(({ start }) => start);
  }

  static open({ id, rowCount }: BaseRef): Promise<Base> {
    const load = async () => {
      const manifest =
        rowCount > 0 ? await dataBlobs.readJson<Manifest>(baseBlobs.manifest(id)) : EMPTY;
      const identity = manifest.hasIdentity
        ? Identity.unpack(await dataBlobs.read(baseBlobs.identity(id)))
        : Identity.ofImport(rowCount);
      return new Base(id, manifest, identity);
    };
    return memory().cached(`base/${id}`, load, ({ manifest, identity }) => {
      const segments = manifest.groups.length * manifest.types.length;
      return identity.bytes + 8 * manifest.blockStarts.length + SEGMENT_FACTS_BYTES * segments;
    });
  }

  groupOf(position: number): number {
    return lastAtMost(this.groupStarts, position);
  }

  async segment(column: number, group: number): Promise<Segment> {
    return (await this.segments([column], group))[0]!;
  }

  /** What the segments of the columns from `first` to `last` take. */
  bytesOf(first: number, last = first): number {
    const { groups } = this.manifest;
    return groups.reduce((sum, { offsets }) => sum + offsets[last + 1]! - offsets[first]!, 0);
  }

  /** Whether the cache can keep these columns, beside what else it needs. */
  fitsMemory(columns: readonly number[]): boolean {
    return columns.reduce((sum, column) => sum + this.bytesOf(column), 0) <= memory().budget / 2;
  }

  /** Brings columns into the cache with one read for each group, unless those would be too large. */
  async warm(columns: readonly number[]): Promise<void> {
    if (columns.length === 0) return;
    if (this.bytesOf(Math.min(...columns), Math.max(...columns)) > memory().budget / 2) return;
    for (const group of this.manifest.groups.keys()) await this.segments(columns, group);
  }

  /** The cells of some rows: from blocks, unless segments are at hand or would take fewer reads. */
  async cells(positions: readonly number[], columns: readonly number[]): Promise<Cell[][]> {
    const rows = new Array<Cell[]>(positions.length);
    const indexesByGroup = new Map<number, number[]>();
    positions.forEach((position, index) => {
      const group = this.groupOf(position);
      const indexes = indexesByGroup.get(group);
      if (indexes) indexes.push(index);
      else indexesByGroup.set(group, [index]);
    });
    const take = (group: number, segments: readonly Segment[]) => {
      for (const index of indexesByGroup.get(group)!) {
        const row = positions[index]! - this.groupStarts[group]!;
        rows[index] = segments.map((segment) => cellAt(segment, row));
      }
    };

    // A warm page ends here, without a promise for each of its hundreds of segments.
    const groupsToRead: number[] = [];
    for (const group of indexesByGroup.keys()) {
      const segments = columns.map((column) => memory().get(this.segmentKey(column, group)));
      if (segments.includes(undefined)) groupsToRead.push(group);
      else take(group, segments as Segment[]);
    }
    if (groupsToRead.length === 0) return rows;

    const lacking = groupsToRead.flatMap((group) => indexesByGroup.get(group)!);
    const blockOf = (index: number) => lastAtMost(this.manifest.blockStarts, positions[index]!);
    if (new Set(lacking.map(blockOf)).size >= groupsToRead.length * BLOCKS_WORTH_A_GROUP) {
      await mapLimited(groupsToRead, GROUPS_AT_ONCE, async (group) =>
        take(group, await this.segments(columns, group)),
      );
      return rows;
    }

    await mapLimited(lacking, BLOCKS_AT_ONCE, async (index) => {
      const row = await this.rowInBlock(positions[index]!, blockOf(index));
      rows[index] = columns.map((column) => row[column]!);
    });
    if (positions.length > 1) this.warmWhenBusy(columns);
    return rows;
  }

  /** Kept, since the cache finds a string far sooner when it has seen that very one before. */
  private segmentKey(column: number, group: number): string {
    const keys = (this.segmentKeys[group] ??= []);
    return (keys[column] ??= `segment/${this.id}/${column}/${group}`);
  }

  /** Fetches those that are neither in memory nor on their way with a single read. */
  private segments(columns: readonly number[], group: number): Promise<Segment[]> {
    const { offsets } = this.manifest.groups[group]!;
    const wanted = columns.filter((column) => {
      const key = this.segmentKey(column, group);
      return !memory().has(key) && !memory().isLoading(key);
    });
    let span: Promise<{ offset: number; bytes: Buffer }> | undefined;
    const readSpan = async () => {
      const offset = offsets[Math.min(...wanted)]!;
      const length = offsets[Math.max(...wanted) + 1]! - offset;
      const blob = baseBlobs.group(this.id, group);
      return { offset, bytes: await dataBlobs.read(blob, { offset, length }) };
    };

    const load = async (column: number) => {
      const { offset, bytes } = await (span ??= readSpan());
      if (wanted.length === 1) return unpackSegment(bytes);
      // Copied, or one segment in use would keep the whole span from being freed.
      const own = bytes.buffer.slice(offsets[column]! - offset, offsets[column + 1]! - offset);
      return unpackSegment(Buffer.from(own));
    };
    return Promise.all(
      columns.map((column) =>
        memory().cached(this.segmentKey(column, group), () => load(column), segmentBytes),
      ),
    );
  }

  private async rowInBlock(position: number, block: number): Promise<Cell[]> {
    const { rows } = await memory().cached(
      `block/${this.id}/${block}`,
      () => readBlock(this.id, block),
      ({ bytes }) => bytes * PARSED_SIZE,
    );
    return rows[position - this.manifest.blockStarts[block]!]!;
  }

  /** Not awaited: it only fills the cache, so nothing is lost if the instance stops first. */
  private warmWhenBusy(columns: readonly number[]): void {
    if (++this.pagesFromBlocks !== PAGES_UNTIL_WARM) return;
    void this.warm(columns)
      .catch((error: unknown) => logError("base-not-warmed", error))
      .finally(() => (this.pagesFromBlocks = 0));
  }
}
