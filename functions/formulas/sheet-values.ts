import type { Grid, Run } from "#shared/formulas/ranges.ts";
import type { Value } from "#shared/formulas/values.ts";
import type { Page } from "./book.ts";
import type { Calculator } from "./calculator.ts";
import { ColumnValues } from "./column-values.ts";

/** A sheet as formulas read it. */
export class SheetValues implements Grid {
  readonly height: number;
  readonly width: number;
  private readonly columns: (ColumnValues | undefined)[] = [];

  constructor(
    private readonly calculator: Calculator,
    readonly page: Page,
  ) {
    const { rows, columns, sheet } = page;
    this.height = sheet.columns.length > 0 ? rows.bottom + 1 : 0;
    this.width = columns.right + 1;
    for (const key of Object.keys(sheet.grid.cells)) {
      const index = columns.indexOf(Number(key));
      const last = index === undefined ? undefined : this.column(index).exceptionRows.at(-1);
      if (last === undefined) continue;
      this.height = Math.max(this.height, last + 1);
      this.width = Math.max(this.width, index! + 1);
    }
  }

  column(index: number): ColumnValues {
    return (this.columns[index] ??= new ColumnValues(this.calculator, this.page, index));
  }

  cell(row: number, column: number): Value {
    return column < this.width ? this.column(column).cell(row) : null;
  }

  runs(column: number, top: number, bottom: number): Run[] {
    return column < this.width ? this.column(column).runs(top, bottom) : [];
  }

  isSubtotal(row: number, column: number): boolean {
    return this.column(column).isSubtotal(row);
  }
}
