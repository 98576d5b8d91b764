import type { SourceValue } from "../typed-row.ts";
import type { CellFormula } from "./cell-formulas.ts";
import type { Region } from "./regions.ts";
import type { SheetRow } from "./sheet-reader.ts";

const MOST_CANDIDATES = 64;

/** Finds the commonest of very many things in little memory, by forgetting the rare ones. */
class Commonest<T> {
  private readonly candidates = new Map<string, { count: number; example: T }>();

  add(key: string, example: T): void {
    const known = this.candidates.get(key);
    if (known) known.count++;
    else if (this.candidates.size < MOST_CANDIDATES)
      this.candidates.set(key, { count: 1, example });
    else this.thinOut();
  }

  best(): { count: number; example: T } | undefined {
    return [...this.candidates.values()].sort((a, b) => b.count - a.count)[0];
  }

  private thinOut(): void {
    for (const [key, candidate] of this.candidates) {
      if (--candidate.count === 0) this.candidates.delete(key);
    }
  }
}

/** The first reading of a table: which format and which formula each column mostly has. */
export class ColumnSurvey {
  private rows = 0;
  private readonly formats: Commonest<string | undefined>[] = [];
  private readonly formulas: Commonest<CellFormula>[] = [];

  constructor(private readonly region: Region) {}

  /** `cropped` is the table's part of the row. */
  add({ cells }: SheetRow, line: number, cropped: SourceValue[]): void {
    const { header, left, table } = this.region;
    if (line < header.dataLine || !cropped.some((value) => value !== undefined)) return;
    this.rows++;
    const end = Math.min(cells.length, (table?.area.right ?? Infinity) + 1);
    for (let column = left; column < end; column++) {
      const cell = cells[column];
      if (!cell) continue;
      (this.formats[column] ??= new Commonest()).add(cell.format ?? "", cell.format);
      if (cell.formula) {
        (this.formulas[column] ??= new Commonest()).add(cell.formula.key, cell.formula);
      }
    }
  }

  formatOf(column: number): string | undefined {
    return this.formats[column]?.best()?.example;
  }

  /** The formula that was filled down, if more than half of the rows have it. */
  formulaOf(column: number): CellFormula | undefined {
    const best = this.formulas[column]?.best();
    return best && best.count > 1 && best.count * 2 > this.rows ? best.example : undefined;
  }
}
