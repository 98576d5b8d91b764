import type { Row } from "#shared/api/rows.ts";
import type { GroupKey } from "#shared/api/views/grid.ts";
import { limits } from "#shared/limits.ts";
import { Branch, type Group, type Place } from "./branch.ts";

export interface BlockRequest {
  pageSize: number;
  page?: number;
  /** A row's id. Asks for the block that holds the row, or its group. */
  locate?: number;
  idsOnly?: boolean;
}

export interface Block {
  items: Row[] | Group[];
  page: number;
  total: number;
  version: number;
  /** The place in `items` of what `locate` sought. */
  located?: number;
}

export interface OutlineSource {
  /** How many levels of groups there are above the rows. */
  levels: number;
  blockSizes: { rows: number; groups: number };
  fetch(path: GroupKey[], request: BlockRequest): Promise<Block>;
}

interface LinePlace {
  depth: number;
  /** Among its siblings, from 0. */
  position: number;
  siblings: number;
}

export type Line = LinePlace &
  (
    | { kind: "row"; row: Row }
    | { kind: "group"; group: Group; isOpen: boolean }
    | { kind: "pending" }
  );

/** From `from` up to, but without, `to`. */
export interface Span {
  from: number;
  to: number;
}

const MOST_ROWS_KEPT = 5_000;

/** One query's groups and rows as a numbered list of lines, of which only a few are ever loaded. */
export class Outline {
  /** The versions of the workbook that its blocks were read from. */
  oldest = Infinity;
  newest = 0;

  readonly #root: Branch;
  readonly #places = new Map<number, Place>();
  readonly #requests = new Map<string, Promise<unknown>>();
  #rowBlocks: { branch: Branch; block: number }[] = [];
  #expanded: ReadonlySet<string> = new Set();

  constructor(
    private readonly source: OutlineSource,
    private readonly onchange: () => void,
  ) {
    this.#root = new Branch([], source.levels, source.blockSizes);
    this.#root.arrange(0, this.#expanded);
  }

  get count(): number {
    return this.#root.size;
  }

  setExpanded(ids: ReadonlySet<string>): void {
    this.#expanded = ids;
    this.#arrange();
  }

  lineAt(index: number): Line {
    const { branch, position } = this.#root.placeOf(index);
    const item = branch.itemAt(position);
    const place = { depth: branch.path.length, position, siblings: branch.total ?? 1 };
    if (!item) return { kind: "pending", ...place };
    if (branch.holdsRows) return { kind: "row", row: item as Row, ...place };
    const group = item as Group;
    return { kind: "group", group, isOpen: this.#expanded.has(group.id), ...place };
  }

  /** The keys of the groups around a line. */
  pathOf(index: number): GroupKey[] {
    return this.#root.placeOf(index).branch.path;
  }

  /** The line of the group that holds a line. */
  parentOf(index: number): number | undefined {
    const { branch } = this.#root.placeOf(index);
    return branch === this.#root ? undefined : branch.start! - 1;
  }

  row(id: number): Row | undefined {
    const place = this.#places.get(id);
    return place?.branch.itemAt(place.position) as Row | undefined;
  }

  /** Undefined unless the row is loaded and in no closed group. */
  indexOf(id: number): number | undefined {
    const place = this.#places.get(id);
    return place?.branch.start === undefined ? undefined : place.branch.start + place.position;
  }

  patch(rows: readonly Row[]): void {
    for (const row of rows) {
      const place = this.#places.get(row._id);
      if (!place) continue;
      const { branch, position } = place;
      branch.blocks.get(branch.blockOf(position))![position % branch.blockSize] = row;
    }
    this.onchange();
  }

  /** Resolves once every line of the span that exists is loaded. */
  async load({ from, to }: Span): Promise<void> {
    const root = this.#root;
    if (root.total === undefined) await this.#need(root, root.holdsRows ? root.blockOf(from) : 0);
    // A block of groups may bring open ones, which move the lines after them.
    for (;;) {
      const requests = new Set<Promise<unknown>>();
      for (let index = Math.max(from, 0); index < Math.min(to, this.count); index++) {
        const { branch, position } = root.placeOf(index);
        const block = branch.blockOf(position);
        if (!branch.blocks.has(block)) requests.add(this.#need(branch, block));
      }
      if (requests.size === 0) return;
      await Promise.all(requests);
    }
  }

  /** Loads the open groups that an older outline knew, so that the two number their lines alike. */
  async loadOpenGroupsOf(older: Outline): Promise<void> {
    const follow = async (mine: Branch, theirs: Branch): Promise<void> => {
      const blocks = new Set(theirs.open.map(({ position }) => theirs.blockOf(position)));
      await Promise.all([...blocks].map((block) => this.#need(mine, block)));
      await Promise.all(
        mine.open.map(async ({ branch }) => {
          const twin = theirs.open.find((other) => other.branch.path.at(-1) === branch.path.at(-1));
          if (twin) await follow(branch, twin.branch);
        }),
      );
    };
    await follow(this.#root, older.#root);
  }

  /** Loads a row, and resolves to the path of its innermost group if the query has it. */
  async locate(id: number): Promise<GroupKey[] | undefined> {
    const known = this.#places.get(id);
    if (known) return known.branch.path;
    for (let branch = this.#root; ;) {
      const { page, located } = await this.#fetch(branch, { locate: id });
      if (located === undefined) return undefined;
      if (branch.holdsRows) return branch.path;
      branch = branch.childAt((page - 1) * branch.blockSize + located);
    }
  }

  /** The ids of a span's rows. Of those that are not loaded, only the ids are fetched. */
  async idsIn({ from, to }: Span): Promise<number[]> {
    const ids: number[] = [];
    const pageSize = limits.pageRows;
    let fetched: { branch: Branch; page: number; answer: Block } | undefined;

    for (let index = from; index < Math.min(to, this.count); index++) {
      const { branch, position } = this.#root.placeOf(index);
      if (!branch.holdsRows) continue;
      let row = branch.itemAt(position);
      if (!row) {
        const page = Math.floor(position / pageSize) + 1;
        if (fetched?.branch !== branch || fetched.page !== page) {
          const answer = await this.source.fetch(branch.path, { page, pageSize, idsOnly: true });
          fetched = { branch, page, answer };
        }
        // A page that has gone meanwhile is answered with the first.
        if (fetched.answer.page === page) row = fetched.answer.items[position % pageSize];
      }
      if (row) ids.push((row as Row)._id);
    }
    return ids;
  }

  /** Forgets the rows that were loaded longest ago, but none within these spans. */
  trim(kept: readonly Span[]): void {
    let surplus = this.#rowBlocks.length - MOST_ROWS_KEPT / this.source.blockSizes.rows;
    this.#rowBlocks = this.#rowBlocks.filter(({ branch, block }) => {
      const first = (branch.start ?? -Infinity) + block * branch.blockSize;
      const isInUse = kept.some(({ from, to }) => first < to && from < first + branch.blockSize);
      if (isInUse || surplus-- <= 0) return true;
      for (const { _id } of branch.blocks.get(block) as Row[]) this.#places.delete(_id);
      branch.blocks.delete(block);
      return false;
    });
  }

  #need(branch: Branch, block: number): Promise<unknown> {
    const key = JSON.stringify([branch.path, block]);
    let request = this.#requests.get(key);
    if (!request && !branch.blocks.has(block)) {
      request = this.#fetch(branch, { page: block + 1 }).finally(() => this.#requests.delete(key));
      this.#requests.set(key, request);
    }
    return request ?? Promise.resolve();
  }

  async #fetch(branch: Branch, request: Omit<BlockRequest, "pageSize">): Promise<Block> {
    const answer = await this.source.fetch(branch.path, { ...request, pageSize: branch.blockSize });
    this.#store(branch, answer);
    // The lines after an open group have no number until its own groups are counted.
    const uncounted = branch.open.filter((child) => child.branch.total === undefined);
    await Promise.all(uncounted.map((child) => this.#need(child.branch, 0)));
    return answer;
  }

  #store(branch: Branch, { items, page, total, version }: Block): void {
    const block = page - 1;
    this.oldest = Math.min(this.oldest, version);
    this.newest = Math.max(this.newest, version);
    branch.total = total;
    if (!branch.blocks.has(block)) {
      branch.blocks.set(block, items);
      if (branch.holdsRows) this.#index(branch, block, items as Row[]);
    }
    this.#arrange();
  }

  #index(branch: Branch, block: number, rows: Row[]): void {
    this.#rowBlocks.push({ branch, block });
    rows.forEach(({ _id }, offset) => {
      this.#places.set(_id, { branch, position: block * branch.blockSize + offset });
    });
  }

  #arrange(): void {
    this.#root.arrange(0, this.#expanded);
    this.onchange();
  }
}
