import type { TableChoices } from "#shared/api/import-choices.ts";
import type { SourcedColumn } from "../typed-table.ts";
import { isTrue, type Attributes } from "./xml.ts";

/** The columns that a worksheet does not show, counted from 0 for A. */
export class HiddenColumns {
  private readonly spans: [first: number, last: number][] = [];

  /** Takes a `<col>` element. Some programs hide a column by giving it no width. */
  add({ min, max, hidden, width }: Attributes): void {
    const isHidden = isTrue(hidden) || (width !== undefined && Number(width) === 0);
    if (isHidden) this.spans.push([Number(min) - 1, Number(max ?? min) - 1]);
  }

  has(column: number): boolean {
    return this.spans.some(([first, last]) => column >= first && column <= last);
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
