import { redirect } from "@sveltejs/kit";
import { sheetPath } from "$lib/shell/paths.ts";
import type { PageLoad } from "./$types";

export const load: PageLoad = async ({ parent }) => {
  const { workbook } = await parent();
  const [first] = workbook.sheets;
  if (first) redirect(307, sheetPath(workbook.id, first.id));
};
