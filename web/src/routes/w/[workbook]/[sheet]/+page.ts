import { redirect } from "@sveltejs/kit";
import { fetchView } from "#client/views.ts";
import { api } from "$lib/shell/account.svelte.ts";
import { showErrorPage } from "$lib/shell/page-error.ts";
import { cellsPath, savedViewPath } from "$lib/shell/paths.ts";
import type { PageLoad } from "./$types";

export const load: PageLoad = async ({ params, url }) => {
  // Only this parameter is read, so a change of any other fetches nothing.
  const viewId = url.searchParams.get("view");
  const [sheet, view] = await Promise.all([
    api.sheet(params),
    viewId ? fetchView(api, params.workbook, viewId) : undefined,
  ]).catch(showErrorPage);

  if (view && (view.kind !== "grid" || view.definition.sheet !== sheet.id)) {
    redirect(307, savedViewPath(params.workbook, view));
  }
  // A sheet without a table has only its cells to show.
  if (!view && sheet.columns.length === 0) redirect(307, cellsPath(params.workbook, sheet.id));
  return { sheet, view };
};
