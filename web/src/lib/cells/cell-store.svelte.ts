import { untrack } from "svelte";
import { SvelteMap } from "svelte/reactivity";
import type { CellWindow, SheetCell, WindowCell } from "#shared/api/cells.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import { printAddress, type Position } from "#shared/formulas/addresses.ts";
import { fetchCells } from "#client/cells.ts";
import type { ApiClient, SheetAddress } from "#client/client.ts";
import { explain } from "#client/problems.ts";
import { confine, countUp, firstOf, fromApi, holds, lastOf } from "./rectangles.ts";
import { positionsIn, WHOLE_SHEET, type Rectangle } from "./rectangles.ts";

const BLOCK_ROWS = 60;
const BLOCK_COLUMNS = 32;
const MOST_BLOCKS = 40;

/** A cell with its place in the sheet. `column` is set in the table's rows. */
export interface Placed extends WindowCell {
  part: SheetCell["part"];
  column?: Column;
}

const cornersText = (range: Rectangle) =>
  `${printAddress(firstOf(range))}:${printAddress(lastOf(range))}`;

function blockAround({ row, column }: Position): string {
  const [top, left] = [row - (row % BLOCK_ROWS), column - (column % BLOCK_COLUMNS)];
  const last = confine(
    { row: top + BLOCK_ROWS - 1, column: left + BLOCK_COLUMNS - 1 },
    WHOLE_SHEET,
  );
  return cornersText({ top, left, bottom: last.row, right: last.column });
}

function blocksOver({ top, left, bottom, right }: Rectangle): string[] {
  const starts = (first: number, last: number, size: number) =>
    countUp(Math.floor(first / size), Math.floor(last / size)).map((index) => index * size);
  return starts(top, bottom, BLOCK_ROWS).flatMap((row) =>
    starts(left, right, BLOCK_COLUMNS).map((column) => blockAround({ row, column })),
  );
}

/** The cells of a sheet, fetched by the block. Old ones stay on show until newer ones come. */
export class CellStore {
  /** The newest answer, for the table's extent and the sheet's. */
  outline = $state.raw<CellWindow>();
  failure = $state<string>();
  readonly #blocks = new SvelteMap<string, CellWindow>();
  readonly #requests = new SvelteMap<string, AbortController>();
  #attempt = $state(0);
  #written = $state(0);

  readonly table = $derived(this.outline && fromApi(this.outline.table));
  readonly used = $derived<Rectangle>({
    ...WHOLE_SHEET,
    bottom: Math.max((this.outline?.used.rows ?? 0) - 1, 0),
    right: Math.max((this.outline?.used.columns ?? 0) - 1, 0),
  });

  constructor(
    private readonly api: ApiClient,
    private readonly address: SheetAddress,
    private readonly sheet: () => Sheet,
    private readonly workbookVersion: () => number,
  ) {}

  get version(): number {
    return Math.max(this.#written, this.workbookVersion());
  }

  get isLoading(): boolean {
    return this.#requests.size > 0;
  }

  /** Keeps these cells fetched, at the newest version. Call it while a component starts. */
  follow(wanted: () => Rectangle[]): void {
    const keys = $derived(wanted().flatMap(blocksOver).join());
    $effect(() => {
      const [version] = [this.version, this.#attempt];
      const blocks = keys.split(",");
      untrack(() => this.#fetchOnly(blocks, version));
    });
    $effect(() => () => untrack(() => this.#fetchOnly([], 0)));
  }

  noteWrite(version: number): void {
    this.#written = Math.max(this.#written, version);
  }

  readonly retry = (): void => {
    this.#attempt++;
  };

  /** Undefined until it has been fetched. */
  at(at: Position): Placed | undefined {
    const block = this.#blocks.get(blockAround(at));
    return block && this.#placed(block, at);
  }

  versionAt(at: Position): number {
    return this.#blocks.get(blockAround(at))?.version ?? 0;
  }

  /** The cells of a range, if all are at hand and of the newest version. */
  known(range: Rectangle): Placed[][] | undefined {
    const isFresh = (key: string) => (this.#blocks.get(key)?.version ?? -1) >= this.version;
    if (!blocksOver(range).every(isFresh)) return undefined;
    return positionsIn(range).map((line) => line.map((at) => this.at(at)!));
  }

  async read(range: Rectangle): Promise<Placed[][]> {
    const known = this.known(range);
    if (known) return known;
    const window = await fetchCells(this.api, this.address, cornersText(range));
    return positionsIn(range).map((line) => line.map((at) => this.#placed(window, at)));
  }

  /** What kind of cell it is. For one that has yet to come, the table's extent tells. */
  placeOf(at: Position): Placed {
    const known = this.at(at);
    if (known) return known;
    const { table } = this;
    const column = table && holds(table, at) && this.sheet().columns[at.column - table.left];
    return column ? { value: null, part: "table", column } : { value: null, part: "outside" };
  }

  #placed(window: CellWindow, { row, column }: Position): Placed {
    const [down, across] = [row + 1 - window.area.top, column + 1 - window.area.left];
    const cell = window.cells[down]?.[across] ?? { value: null };
    const id = window.columnIds[across];
    if (id && window.headerRow === row + 1) return { ...cell, part: "header" };
    if (!id || !window.rowIds[down]) return { ...cell, part: "outside" };
    return { ...cell, part: "table", column: this.sheet().columns.find((each) => each.id === id) };
  }

  #fetchOnly(keys: string[], version: number): void {
    this.failure = undefined;
    for (const [key, request] of this.#requests) {
      if (keys.includes(key)) continue;
      request.abort();
      this.#requests.delete(key);
    }
    for (const key of keys) {
      const isFresh = (this.#blocks.get(key)?.version ?? -1) >= version;
      if (!isFresh && !this.#requests.has(key)) void this.#fetch(key);
    }
    const spare = [...this.#blocks.keys()].filter((key) => !keys.includes(key));
    for (const key of spare.slice(0, -MOST_BLOCKS)) this.#blocks.delete(key);
  }

  async #fetch(key: string): Promise<void> {
    const request = new AbortController();
    const asked = this.version;
    this.#requests.set(key, request);
    try {
      const block = await fetchCells(this.api, this.address, key, request.signal);
      if (request.signal.aborted) return;
      this.#blocks.set(key, block);
      if (block.version >= (this.outline?.version ?? 0)) this.outline = block;
      this.#requests.delete(key);
      if (asked < this.version && block.version < this.version) void this.#fetch(key);
    } catch (error) {
      if (request.signal.aborted) return;
      this.failure = explain(error);
      this.#requests.delete(key);
    }
  }
}
