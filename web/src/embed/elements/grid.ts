import type { GridMethods } from "../../lib/grid/grid-props.ts";
import type { GridMembers, GridOptions, Paging, Row } from "../types.ts";
import { ViewElement } from "./view.ts";

const options: (keyof GridOptions)[] = [
  "renderers",
  "unboundColumns",
  "detailTemplate",
  "detailHeight",
  "pager",
  "toolbar",
];

export class GridElement extends ViewElement<GridMethods> implements GridMembers {
  static override options = [...super.options, ...options];

  override readonly kind = "grid";

  async selectedIds(): Promise<number[]> {
    return (await this.inner()).selectedIds();
  }

  async selectedRows(): Promise<Row[]> {
    return (await this.inner()).selectedRows();
  }

  async selectRows(ids: readonly number[]): Promise<void> {
    (await this.inner()).selectRows(ids);
  }

  async reveal(id: number): Promise<boolean> {
    return (await this.inner()).reveal(id);
  }

  async paging(): Promise<Paging> {
    return (await this.inner()).paging();
  }

  async goToPage(page: number): Promise<void> {
    (await this.inner()).goToPage(page);
  }

  async setPageSize(size: number): Promise<void> {
    (await this.inner()).setPageSize(size);
  }

  async pinnedIds(): Promise<number[]> {
    return (await this.inner()).pinnedIds();
  }

  async pinRow(id: number, index?: number): Promise<boolean> {
    return (await this.inner()).pinRow(id, index);
  }

  async unpinRow(id: number): Promise<boolean> {
    return (await this.inner()).unpinRow(id);
  }
}
