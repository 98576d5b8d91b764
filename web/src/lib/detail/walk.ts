import type { Row } from "#shared/api/rows.ts";
import type { Sheet } from "#shared/api/sheets.ts";
import type { ViewProps } from "../views/view-props.ts";

/** What the grids inside a detail need of the view around it. */
export type DetailHost = Pick<
  ViewProps<unknown>,
  "api" | "workbook" | "canEdit" | "colorScheme" | "onwrite"
>;

/** A row on the way from the first one to its children, its parents and theirs. */
export interface Stop {
  sheet: Sheet;
  /** As it was last seen. It is shown until the server has answered. */
  row: Row;
  /** The columns that name the row and hold the title's address. */
  title?: string;
  link?: string;
}

export const stopKey = ({ sheet, row }: Stop): string => `${sheet.id}/${row._id}`;
