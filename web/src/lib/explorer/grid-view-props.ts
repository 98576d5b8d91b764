import type { Snippet } from "svelte";
import type { Sheet } from "#shared/api/sheets.ts";
import type { GridProps } from "../grid/grid-props.ts";

export interface GridViewProps extends Omit<GridProps, "sheet" | "onfilter" | "filteredColumns"> {
  /** The definition's sheet, where the parent has it already. */
  sheet?: Sheet;
  /** False leaves out the search box, the buttons and the chips. */
  toolbar?: boolean;
  /** Further buttons, at the toolbar's end. */
  tools?: Snippet;
  /** Further chips, after the filter's. */
  chips?: Snippet;
  /** Lays out what is under the toolbar. It must render `rows` in a positioned box. */
  frame?: Snippet<[rows: Snippet]>;
}
