import type { Link } from "#shared/api/links.ts";
import type { TreeDefinition, TreeLevel } from "#shared/api/views/tree.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { ApiClient } from "#client/client.ts";
import { isCodeLike, namingColumn } from "../detail/row-title.ts";
import { partsOf } from "../detail/workbook-parts.ts";
import { mayNamePicture } from "../files/pictures.ts";
import { withLevels } from "./levels.ts";

const SAMPLED_ROWS = 20;
const MOST_SUGGESTED_LEVELS = 4;

/** A level for the sheet, with a guess at what names and pictures its rows. */
export async function suggestLevel(
  api: ApiClient,
  workbook: Workbook,
  sheetId: string,
  link?: string,
): Promise<TreeLevel> {
  const parts = partsOf(api, workbook);
  const [sheet, links] = await Promise.all([parts.sheet(sheetId), parts.links()]);
  const outward = links.filter(({ from }) => from.sheet === sheetId);
  const texts = sheet.columns.filter(({ type }) => type === "text");
  const address = { workbook: workbook.id, sheet: sheetId };
  const { rows } = await api.rows(address, { pageSize: SAMPLED_ROWS });

  const label = namingColumn(sheet);
  const picture = texts.find(({ id }) => rows.some((row) => mayNamePicture(row[id])));
  const secondLine = texts.find(
    (column) =>
      ![label, picture].includes(column) &&
      !isCodeLike(column) &&
      !outward.some(({ from }) => from.column === column.id),
  );
  const nesting = outward.find(({ from, to }) => to.sheet === sheetId && from.column !== link);
  return {
    sheet: sheetId,
    link,
    label: label?.id,
    secondLine: secondLine?.id,
    picture: picture?.id,
    nestBy: nesting?.from.column,
  };
}

/** The links that lead on from a sheet, each to one that is not in the chain yet. */
function follow(links: Link[], start: string, near: "from" | "to"): Link[] {
  const far = near === "from" ? "to" : "from";
  const sheets = [start];
  const chain: Link[] = [];
  while (sheets.length < MOST_SUGGESTED_LEVELS) {
    const link = links.find(
      (one) => one[near].sheet === sheets.at(-1) && !sheets.includes(one[far].sheet),
    );
    if (!link) break;
    chain.push(link);
    sheets.push(link[far].sheet);
  }
  return chain;
}

/** The sheet with what links to it below. One that nothing links to goes under its parents. */
export async function suggestTree(
  api: ApiClient,
  workbook: Workbook,
  sheetId: string,
): Promise<TreeDefinition> {
  const links = await partsOf(api, workbook).links();
  const isParent = links.some(({ to }) => to.sheet === sheetId);
  const chain = isParent ? follow(links, sheetId, "to") : follow(links, sheetId, "from").reverse();
  const top = chain[0]?.to.sheet ?? sheetId;
  const levels = await Promise.all([
    suggestLevel(api, workbook, top),
    ...chain.map(({ from }) => suggestLevel(api, workbook, from.sheet, from.column)),
  ]);
  return withLevels({ sheet: top }, levels);
}
