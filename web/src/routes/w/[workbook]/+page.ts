import { redirect } from "@sveltejs/kit";
import { openingPath, workbookPath } from "$lib/shell/paths.ts";
import type { PageLoad } from "./$types";

export const load: PageLoad = async ({ parent }) => {
  const { workbook } = await parent();
  const path = openingPath(workbook);
  if (path !== workbookPath(workbook.id)) redirect(307, path);
};
