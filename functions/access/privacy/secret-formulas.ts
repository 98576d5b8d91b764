// Which formulas read something private, directly or through others. Computing them without it
// would give a wrong result that looks right, so they are withheld whole, with their text.
import { traitsOf } from "#shared/formulas/traits.ts";
import { nodesOf, referencesOf } from "#shared/formulas/tree.ts";
import { resolveName } from "../../formulas/book.ts";
import { looseCells, type BoundReference, type StoredFormula } from "../../formulas/stored.ts";
import type { WorkbookState } from "../../workbooks/state.ts";
import type { SecretCells } from "./secret-cells.ts";

interface Reading {
  references: BoundReference[];
  /** Nothing tells what it reads. */
  isOpaque: boolean;
  /** It may read any cell of the sheets that it refers to. */
  roams: boolean;
  /** Its result depends on where columns stand, and the public's close up. */
  countsColumns: boolean;
}

const readings = new WeakMap<StoredFormula, Reading>();

function read({ tree }: StoredFormula): Reading {
  if (typeof tree === "string") {
    return { references: [], isOpaque: true, roams: true, countsColumns: false };
  }
  const { unsupported, roams } = traitsOf(tree);
  const countsColumns = nodesOf(tree).some(
    (node) => node.type === "call" && node.name === "COLUMN",
  );
  return {
    references: referencesOf(tree),
    isOpaque: unsupported.includes("INDIRECT"),
    roams: roams || countsColumns || unsupported.length > 0,
    countsColumns,
  };
}

function readingOf(formula: StoredFormula): Reading {
  if (!readings.has(formula)) readings.set(formula, read(formula));
  return readings.get(formula)!;
}

/** A formula where it stands. */
interface Site {
  formula: StoredFormula;
  home: number | null;
  isFilledDown?: boolean;
  isSecret(): boolean;
  conceal(): void;
}

export class SecretFormulas {
  /** By id. */
  readonly names = new Set<string>();
  /** A secret formula reads another file, whose last known values the workbook holds. */
  coversExternals = false;

  /** Adds to `sheets`, which are in the workbook's order, until no formula is left that leaks. */
  constructor(
    private readonly workbook: WorkbookState,
    private readonly sheets: readonly SecretCells[],
  ) {
    let open = [...this.sites()];
    for (let count = Infinity; open.length < count;) {
      count = open.length;
      // A chain of formulas then takes a pass or two, whichever way it runs.
      open = open.filter((site) => !this.settles(site)).reverse();
    }
  }

  private *sites(): Generator<Site> {
    for (const { id, scope, formula } of this.workbook.names) {
      const home = this.cellsOf(scope);
      if (scope !== null && home?.isWhole !== false) this.names.add(id);
      const [isSecret, conceal] = [() => this.names.has(id), () => void this.names.add(id)];
      yield { formula, home: scope, isSecret, conceal };
    }
    for (const cells of this.sheets) {
      const { number: home, columns, grid } = cells.sheet;
      for (const { number, calculation: formula } of columns) {
        if (!formula) continue;
        const isSecret = () => cells.isWhole || cells.columns.has(number);
        const conceal = () => void cells.columns.add(number);
        yield { formula, home, isFilledDown: true, isSecret, conceal };
      }
      for (const [row, column, { formula }] of looseCells(grid)) {
        if (!formula) continue;
        const [isSecret, conceal] = [() => cells.has(row, column), () => cells.add(row, column)];
        yield { formula, home, isSecret, conceal };
      }
    }
  }

  private cellsOf(number: number | null): SecretCells | undefined {
    return this.sheets.find(({ sheet }) => sheet.number === number);
  }

  /** Whether a formula is secret, by now. */
  private settles(site: Site): boolean {
    const reading = readingOf(site.formula);
    if (!site.isSecret()) {
      if (!this.leaks(reading, site)) return false;
      site.conceal();
    }
    this.coversExternals ||= reading.references.some(({ kind }) => kind === "external");
    return true;
  }

  private leaks(
    { references, isOpaque, roams, countsColumns }: Reading,
    { home, isFilledDown = false }: Pick<Site, "home" | "isFilledDown">,
    namesOpened = new Set<string>(),
  ): boolean {
    if (isOpaque || (countsColumns && this.cellsOf(home)?.hasAny !== false)) return true;
    return references.some((to) => {
      if (to.kind === "external") return this.coversExternals;
      if (to.kind !== "name") {
        // An offset from another sheet's table says nothing of where this one's rows lie.
        const movesAlong = isFilledDown && to.sheet === home;
        return this.sheetsOf(to).some((cells) =>
          roams ? cells.hasAny : cells.areReachedBy(to, movesAlong),
        );
      }
      if (typeof to.scope === "number" && this.cellsOf(to.scope)?.isWhole) return true;
      const name = resolveName(this.workbook, to, home);
      if (!name || namesOpened.has(name.id)) return false;
      if (this.names.has(name.id) || !roams) return this.names.has(name.id);
      const roaming = { ...readingOf(name.formula), roams };
      return this.leaks(roaming, { home: name.scope }, namesOpened.add(name.id));
    });
  }

  private sheetsOf({ sheet, lastSheet = sheet }: { sheet: number; lastSheet?: number }) {
    const ends = [sheet, lastSheet].map((end) =>
      this.sheets.findIndex((each) => each.sheet.number === end),
    );
    const found = ends.filter((end) => end >= 0);
    return this.sheets.slice(Math.min(...found), Math.max(...found) + 1);
  }
}
