import type { Link } from "#shared/api/links.ts";
import type { Row } from "#shared/api/rows.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { Cell } from "#shared/values/cell.ts";
import { keyAcross } from "#shared/values/link-keys.ts";
import type { ApiClient } from "#client/client.ts";
import { partsOf } from "./workbook-parts.ts";

export interface End {
  sheet: Sheet;
  column: Column;
}

/** A link with its sheets and columns at hand. */
export interface Relation {
  id: string;
  child: End;
  parent: End;
}

export async function fetchRelations(
  api: ApiClient,
  workbook: Workbook,
  isWanted: (link: Link) => boolean = () => true,
): Promise<Relation[]> {
  const parts = partsOf(api, workbook);
  async function resolve(end: Link["from"]): Promise<End | undefined> {
    const sheet = await parts.sheet(end.sheet);
    const column = sheet.columns.find(({ id }) => id === end.column);
    return column && { sheet, column };
  }
  const relations = (await parts.links()).filter(isWanted).map(async ({ id, from, to }) => {
    const [child, parent] = await Promise.all([resolve(from), resolve(to)]);
    // The column may have gone between the two answers.
    return child && parent ? [{ id, child, parent }] : [];
  });
  return (await Promise.all(relations)).flat();
}

export { keyAcross };

/** What the children of a row hold in their link column. */
export const childKey = ({ parent, child }: Relation, row: Row): Cell =>
  keyAcross(row[parent.column.id], parent.column, child.column);
