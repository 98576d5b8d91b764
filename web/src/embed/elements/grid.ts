import type { GridMethods } from "../../lib/grid/grid-props.ts";
import type { GridMembers, GridOptions, Paging, Row, RowRef } from "../types.ts";
import { ViewElement } from "./view.ts";

const options: (keyof GridOptions)[] = [
  "renderers",
  "unboundColumns",
  "detailTemplate",
  "detailHeight",
  "pager",
  "toolbar",
];

function wholeNumber(given: unknown): number {
  const number = Number(given);
  if (Number.isSafeInteger(number) && number >= 1) return number;
  throw new TypeError("Give a whole number, from 1.");
}

/** An id that was read from a page's markup is text. */
function idOf(row: RowRef): number {
  const id = Number(Object(row) === row ? (row as { _id: number })._id : row);
  if (!Number.isSafeInteger(id)) throw new TypeError("Give a row, or its _id.");
  return id;
}

export class GridElement extends ViewElement<GridMethods> implements GridMembers {
  static override options = [...super.options, ...options];

  override readonly kind = "grid";

  async selectedIds(): Promise<number[]> {
    return (await this.inner()).selectedIds();
  }

  async selectedRows(): Promise<Row[]> {
    return (await this.inner()).selectedRows();
  }

  async selectRows(rows: Iterable<RowRef>): Promise<void> {
    const ids = Array.from(rows, idOf);
    (await this.inner()).selectRows(ids);
  }

  async reveal(row: RowRef): Promise<boolean> {
    return (await this.inner()).reveal(idOf(row));
  }

  async paging(): Promise<Paging> {
    return (await this.inner()).paging();
  }

  async goToPage(page: number): Promise<void> {
    (await this.inner()).goToPage(wholeNumber(page));
  }

  async setPageSize(size: number): Promise<void> {
    (await this.inner()).setPageSize(wholeNumber(size));
  }

  async pinnedIds(): Promise<number[]> {
    return (await this.inner()).pinnedIds();
  }

  async pinRow(row: RowRef, index?: number): Promise<boolean> {
    return (await this.inner()).pinRow(idOf(row), index);
  }

  async unpinRow(row: RowRef): Promise<boolean> {
    return (await this.inner()).unpinRow(idOf(row));
  }
}
