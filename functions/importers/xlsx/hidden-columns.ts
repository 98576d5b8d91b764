import type { TableChoices } from "#shared/api/import-choices.ts";
import { SHEET_COLUMNS } from "#shared/formulas/addresses.ts";
import type { SourcedColumn } from "../typed-table.ts";
import { isTrue, type Attributes } from "./xml.ts";

/** The columns that a worksheet does not show, counted from 0 for A. */
export class HiddenColumns {
  private readonly flags = new Uint8Array(SHEET_COLUMNS);

  /** Takes a `<col>` element. Some programs hide a column by giving it no width. */
  add({ min, max, hidden, width }: Attributes): void {
    const isHidden = isTrue(hidden) || (width !== undefined && Number(width) === 0);
    const [first, last] = [Number(min), Number(max ?? min)];
    if (isHidden && last >= first && last > 0) this.flags.fill(1, Math.max(first - 1, 0), last);
  }

  has(column: number): boolean {
    return this.flags[column] === 1;
  }

  /** Which of a table's columns are hidden, or are positions converted from hidden coordinates. */
  among(columns: readonly SourcedColumn[], left: number, decided?: TableChoices): number[] {
    const isHidden = ({ source }: SourcedColumn) => source !== undefined && this.has(left + source);
    const placing = Object.values<string>(decided?.geometry ?? {});
    const hidesPlace = columns.some((column) => isHidden(column) && placing.includes(column.name));
    return columns.flatMap((column, index) =>
      isHidden(column) || (hidesPlace && column.source === undefined) ? index : [],
    );
  }
}
