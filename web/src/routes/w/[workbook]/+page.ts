import { redirect } from "@sveltejs/kit";
import { api } from "$lib/shell/account.svelte.ts";
import { showErrorPage } from "$lib/shell/page-error.ts";
import { filesPath, sheetPath } from "$lib/shell/paths.ts";
import type { PageLoad } from "./$types";

export const load: PageLoad = async ({ parent }) => {
  const { workbook } = await parent();
  const [first] = workbook.sheets;
  if (first) redirect(307, sheetPath(workbook.id, first.id));

  const files = await api.files(workbook.id).catch(showErrorPage);
  if (files.length > 0) redirect(307, filesPath(workbook.id));
};
