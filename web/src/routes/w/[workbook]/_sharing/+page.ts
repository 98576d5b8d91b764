import { api } from "$lib/shell/account.svelte.ts";
import { showErrorPage } from "$lib/shell/page-error.ts";
import type { PageLoad } from "./$types";

export const load: PageLoad = async ({ params }) => ({
  files: await api.files(params.workbook).catch(showErrorPage),
});
