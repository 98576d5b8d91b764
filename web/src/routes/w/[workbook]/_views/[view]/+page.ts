import { redirect } from "@sveltejs/kit";
import { fetchView } from "$lib/api/views.ts";
import { api } from "$lib/shell/account.svelte.ts";
import { showErrorPage } from "$lib/shell/page-error.ts";
import { NEW_VIEW, savedViewPath } from "$lib/shell/paths.ts";
import type { PageLoad } from "./$types";

export const load: PageLoad = async ({ params }) => {
  if (params.view === NEW_VIEW) return { view: undefined };
  const view = await fetchView(api, params.workbook, params.view).catch(showErrorPage);
  if (view.kind === "grid" && view.missing.length === 0) {
    redirect(307, savedViewPath(params.workbook, view));
  }
  return { view };
};
