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

const EMPTY: Manifest = { rowCount: 0, types: [], blockStarts: [], groups: [], hasIdentity: false };

/** Reads an immutable snapshot of a sheet's rows. Columns are named by their index in the base. */
export class Base {
  private readonly groupStarts: number[];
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
      const numbers = manifest.blockStarts.length + manifest.groups.length * manifest.types.length;
      return identity.bytes + 8 * numbers;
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
    const blocks = positions.map((position) => lastAtMost(this.manifest.blockStarts, position));
    const groups = new Set(positions.map((position) => this.groupOf(position)));
    const groupsToRead = [...groups].filter((group) => this.missing(columns, group).length > 0);
    if (new Set(blocks).size >= groupsToRead.length * BLOCKS_WORTH_A_GROUP) {
      return this.cellsInSegments(positions, columns, [...groups]);
    }

    const rows = await mapLimited(positions, BLOCKS_AT_ONCE, async (position, index) => {
      const row = await this.rowInBlock(position, blocks[index]!);
      return columns.map((column) => row[column]!);
    });
    if (positions.length > 1) this.warmWhenBusy(columns);
    return rows;
  }

  private segmentKey(column: number, group: number): string {
    return `segment/${this.id}/${column}/${group}`;
  }

  private missing(columns: readonly number[], group: number): number[] {
    return columns.filter((column) => !memory().has(this.segmentKey(column, group)));
  }

  /** Fetches those that are neither in memory nor on their way with a single read. */
  private segments(columns: readonly number[], group: number): Promise<Segment[]> {
    const { offsets } = this.manifest.groups[group]!;
    const wanted = this.missing(columns, group).filter(
      (column) => !memory().isLoading(this.segmentKey(column, group)),
    );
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

  private async cellsInSegments(
    positions: readonly number[],
    columns: readonly number[],
    groups: readonly number[],
  ): Promise<Cell[][]> {
    const rows = new Array<Cell[]>(positions.length);
    await mapLimited(groups, GROUPS_AT_ONCE, async (group) => {
      const { start, length } = this.manifest.groups[group]!;
      const segments = await this.segments(columns, group);
      positions.forEach((position, index) => {
        if (position < start || position >= start + length) return;
        rows[index] = segments.map((segment) => cellAt(segment, position - start));
      });
    });
    return rows;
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
