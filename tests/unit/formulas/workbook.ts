import { SHEET_COLUMNS, SHEET_ROWS, type Span } from "#shared/formulas/addresses.ts";
import { compile } from "#shared/formulas/compile.ts";
import { Budget, type Host, type Source } from "#shared/formulas/host.ts";
import { parseFormula, type ParseOptions } from "#shared/formulas/parse.ts";
import { Range, Union, type Grid, type Run } from "#shared/formulas/ranges.ts";
import type { Reference } from "#shared/formulas/tree.ts";
import { isError, NAME, type Value } from "#shared/formulas/values.ts";

/** A grid that gives its columns in short runs of every kind, as a real sheet's segments come. */
export function gridOf(rows: Value[][], runLength = 7): Grid {
  const cell = (row: number, column: number) => rows[row]?.[column] ?? null;
  return {
    height: rows.length,
    width: rows.reduce((most, row) => Math.max(most, row.length), 0),
    cell,
    *runs(column, top, bottom): Generator<Run> {
      for (let row = top; row <= bottom; row += runLength) {
        const length = Math.min(runLength, bottom - row + 1);
        const values = Array.from({ length }, (_, at) => cell(row + at, column));
        const filled = values.filter((value) => value !== null);
        if (filled.length === 0) continue;
        if (filled.every((value) => typeof value === "number")) {
          yield {
            kind: "numbers",
            row,
            values: Float64Array.from(values, (v) => Number(v ?? NaN)),
          };
        } else if (filled.every((value) => typeof value === "string")) {
          const entries = [...new Set(values)];
          const codes = Uint32Array.from(values, (value) => entries.indexOf(value));
          yield { kind: "coded", row, codes, entries: entries.length, entry: (n) => entries[n]! };
        } else {
          yield { kind: "values", row, values };
        }
      }
    },
  };
}

export const NOW = Date.UTC(2024, 2, 1, 18);

/** The first sheet is the formula's own. A formula is written as it stands in `anchorRow`. */
export class TestWorkbook implements Host<Reference> {
  readonly budget: Budget;
  private readonly grids: Map<string, Grid>;
  private anchorRow: number | undefined;

  constructor(
    sheets: Record<string, Value[][]> = { Sheet1: [] },
    private readonly names: Record<string, string> = {},
    steps = 1e9,
  ) {
    this.grids = new Map(Object.entries(sheets).map(([name, rows]) => [name, gridOf(rows)]));
    this.budget = new Budget(steps);
  }

  now = () => NOW;

  bind(reference: Reference): Source {
    if (reference.kind !== "area") {
      const text =
        reference.kind === "name" && new Map(Object.entries(this.names)).get(reference.name);
      if (text) return compile(parseFormula(text), this, { array: true });
      return { varies: false, operand: () => NAME };
    }
    const { anchorRow } = this;
    const { sheet, lastSheet = sheet, area } = reference;
    const order = [...this.grids.keys()];
    const grids = [...this.grids.values()].slice(
      sheet ? order.indexOf(sheet) : 0,
      (lastSheet ? order.indexOf(lastSheet) : 0) + 1,
    );
    const all = (last: number): Span => ({ first: 0, last, firstFixed: true, lastFixed: true });
    const rows = area.rows ?? all(SHEET_ROWS - 1);
    const columns = area.columns ?? all(SHEET_COLUMNS - 1);
    return {
      varies: anchorRow !== undefined && !(rows.firstFixed && rows.lastFixed),
      operand({ row }) {
        const by = row - (anchorRow ?? row);
        const top = rows.first + (rows.firstFixed ? 0 : by);
        const bottom = rows.last + (rows.lastFixed ? 0 : by);
        const ranges = grids.map(
          (grid) => new Range(grid, top, columns.first, bottom, columns.last),
        );
        return ranges.length === 1 ? ranges[0]! : new Union(ranges);
      },
    };
  }

  /** An error is given as its code. */
  evaluate(text: string, options: ParseOptions & { row?: number } = {}) {
    this.anchorRow = undefined;
    const here = { row: options.row ?? 0, column: 25 };
    const value = compile(parseFormula(text, options), this).value(here);
    return isError(value) ? value.error : value;
  }

  /** The formula of row 1, filled down. */
  fill(text: string, length: number): Value[] {
    this.anchorRow = 0;
    const compiled = compile(parseFormula(text), this);
    return Array.from({ length }, (_, row) => compiled.value({ row, column: 25 }));
  }
}
