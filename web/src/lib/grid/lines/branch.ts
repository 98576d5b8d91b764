import type { Row } from "#shared/api/rows.ts";
import type { GroupKey } from "#shared/api/views/grid.ts";
import type { Cell } from "#shared/values/cell.ts";

export interface Group {
  /** Its key and those of the groups around it, from the outermost in. */
  path: GroupKey[];
  /** The path as text, for use in sets. */
  id: string;
  rowCount: number;
  /** One for each summarised column. */
  subtotals: Cell[];
}

export const groupId = (path: readonly GroupKey[]): string => JSON.stringify(path);

export interface Place {
  branch: Branch;
  /** Among the branch's own items, from 0. */
  position: number;
}

/** The whole query or one group: a list of rows, or of groups, that is loaded in blocks. */
export class Branch {
  /** By block number, from 0. */
  readonly blocks = new Map<number, Row[] | Group[]>();
  /** Its lines, with those of its open groups. */
  size = 0;
  /** The index of its first line in the outline. Undefined while it is inside a closed group. */
  start?: number;

  readonly #children = new Map<number, Branch>();
  #open: Place[] = [];

  constructor(
    readonly path: GroupKey[],
    private readonly levels: number,
    private readonly blockSizes: { rows: number; groups: number },
    /** How many items it has, once that is known. */
    public total?: number,
  ) {}

  get holdsRows(): boolean {
    return this.path.length === this.levels;
  }

  get blockSize(): number {
    return this.holdsRows ? this.blockSizes.rows : this.blockSizes.groups;
  }

  /** The open groups among those loaded, each with its position in this branch. */
  get open(): readonly Place[] {
    return this.#open;
  }

  blockOf(position: number): number {
    return Math.floor(position / this.blockSize);
  }

  itemAt(position: number): Row | Group | undefined {
    return this.blocks.get(this.blockOf(position))?.[position % this.blockSize];
  }

  /** The branch under the group at a position, which must be loaded. */
  childAt(position: number): Branch {
    let child = this.#children.get(position);
    if (!child) {
      const { path, rowCount } = this.itemAt(position) as Group;
      child = new Branch(path, this.levels, this.blockSizes);
      if (child.holdsRows) child.total = rowCount;
      this.#children.set(position, child);
    }
    return child;
  }

  /** Numbers the lines again, after a block has come or a group has opened or closed. */
  arrange(start: number, expanded: ReadonlySet<string>): void {
    this.#hide();
    this.start = start;
    this.#open = this.#expandedPositions(expanded).map((position) => ({
      position,
      branch: this.childAt(position),
    }));

    let inside = 0;
    for (const { position, branch } of this.#open) {
      branch.arrange(start + position + inside + 1, expanded);
      inside += branch.size;
    }
    // Until its groups are counted, one pending line stands for them.
    this.size = (this.total ?? 1) + inside;
  }

  /** Where the outline's line at an index belongs. */
  placeOf(index: number): Place {
    let position = index - this.start!;
    for (const { branch } of this.#open) {
      if (index < branch.start!) break;
      if (index < branch.start! + branch.size) return branch.placeOf(index);
      position -= branch.size;
    }
    return { branch: this, position };
  }

  #hide(): void {
    this.start = undefined;
    for (const { branch } of this.#open) branch.#hide();
  }

  #expandedPositions(expanded: ReadonlySet<string>): number[] {
    if (this.holdsRows) return [];
    const positions: number[] = [];
    for (const [block, groups] of this.blocks as Map<number, Group[]>) {
      groups.forEach(({ id }, offset) => {
        if (expanded.has(id)) positions.push(block * this.blockSize + offset);
      });
    }
    return positions.sort((a, b) => a - b);
  }
}
