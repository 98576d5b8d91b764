import { api } from "$lib/shell/account.svelte.ts";
import { showErrorPage } from "$lib/shell/page-error.ts";
import type { LayoutLoad } from "./$types";

export const load: LayoutLoad = async ({ params }) => ({
  workbook: await api.workbook(params.workbook).catch(showErrorPage),
});
