// The results of formulas as the cells of a table, for frames and rows.
import { limits } from "#shared/limits.ts";
import type { Cell } from "#shared/values/cell.ts";
import { buildSegment } from "../bases/segment-builders.ts";
import { patchSegment } from "../bases/segment-patch.ts";
import { cellAt, segmentBytes, type Segment } from "../bases/segment.ts";
import type { Group } from "../queries/frame.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import { memory } from "../runtime/memory.ts";
import { workbookOf } from "../workbooks/belonging.ts";
import type { ColumnState, SheetState } from "../workbooks/state.ts";
import type { Page } from "./book.ts";
import { Calculator } from "./calculator.ts";
import type { ColumnValues } from "./column-values.ts";
import { hasComputedColumns, isComputed } from "./inputs.ts";
import type { Stretch } from "./row-axis.ts";
import { indexIn } from "./stored-column.ts";
import { tryColumn } from "./trial.ts";
import { cellOf } from "./values.ts";

export class ComputedColumns {
  private readonly numbers: ReadonlySet<number>;

  private constructor(
    private readonly calculator: Calculator,
    private readonly page: Page,
  ) {
    const { sheet } = page;
    const computed = sheet.columns.filter((column) => isComputed(sheet, column));
    this.numbers = new Set(computed.map(({ number }) => number));
  }

  /** Absent for a sheet without formulas in its table, which so pays nothing for them. */
  static async of(sheet: SheetState): Promise<ComputedColumns | undefined> {
    const workbook = hasComputedColumns(sheet) && workbookOf(sheet);
    if (!workbook) return undefined;
    const calculator = await Calculator.open(workbook);
    return new ComputedColumns(calculator, calculator.book.pageOf(sheet));
  }

  has({ number }: ColumnState): boolean {
    return this.numbers.has(number);
  }

  key({ number }: ColumnState): string {
    return `computed/${this.calculator.keyOf(this.page, number)}`;
  }

  segment(column: ColumnState, group: Group): Promise<Segment> {
    const build = async () => {
      // A group is computed without a pause, so others get their turn between groups.
      await yieldToRequests();
      return column.calculation ? this.wholeGroup(column, group) : this.patched(column, group);
    };
    return memory().cached(`${this.key(column)}/${group.index}`, build, segmentBytes);
  }

  /** A column's cells in some rows. It is undefined where the stored cell holds, or the row is gone. */
  async cells(column: ColumnState, ids: readonly number[]): Promise<(Cell | undefined)[]> {
    const values = this.valuesOf(column);
    const rows = ids.map((id) => this.page.rows.rowOf(id));
    if (ids.length > limits.pageRows) {
      // An export comes in many batches, and each would otherwise build its lookup indexes anew.
      const groups = rows.flatMap((row) => this.page.rows.stretchAt(row ?? -1)?.group ?? []);
      for (const group of new Set(groups)) await this.segment(column, group);
    }
    return this.calculator.run(() =>
      rows.map((row) =>
        row !== undefined && values.formulaAt(row)
          ? cellOf(values.cell(row), column.type)
          : undefined,
      ),
    );
  }

  private valuesOf({ number }: ColumnState): ColumnValues {
    return this.calculator.values(this.page).column(this.page.columns.indexOf(number)!);
  }

  private async wholeGroup(column: ColumnState, group: Group): Promise<Segment> {
    const trial = () => tryColumn(this.calculator, this.page, column.number);
    await memory().cached(`tried/${this.key(column)}`, trial, () => 0);

    const values = this.valuesOf(column);
    const stretches = this.page.rows.stretches.filter((each) => each.group.index === group.index);
    const cells = new Array<Cell>(group.length).fill(null);
    const cellIn = (stretch: Stretch, row: number) =>
      values.formulaAt(row)
        ? cellOf(values.cell(row), column.type)
        : cellAt(values.stored!.segment(group), indexIn(stretch, row));

    // The place is kept outside the run, which starts again after every load.
    let [next, row] = [0, 0];
    await this.calculator.run(() => {
      for (; next < stretches.length; next++) {
        const stretch = stretches[next]!;
        for (row = Math.max(row, stretch.row); row < stretch.row + stretch.length; row++) {
          cells[indexIn(stretch, row)] = cellIn(stretch, row);
        }
      }
    });
    return buildSegment(column.type, cells.length, (index) => cells[index]!);
  }

  private async patched(column: ColumnState, group: Group): Promise<Segment> {
    const { frame, rows: axis } = this.page;
    const values = this.valuesOf(column);
    const rows = values.exceptionRows.filter(
      (row) => axis.stretchAt(row)?.group.index === group.index && values.formulaAt(row),
    );
    const cells = await this.calculator.run(() =>
      rows.map((row) => cellOf(values.cell(row), column.type)),
    );
    return patchSegment(
      await frame.segment(column, group),
      rows.map((row) => indexIn(axis.stretchAt(row)!, row)),
      buildSegment(column.type, cells.length, (index) => cells[index]!),
    );
  }
}
