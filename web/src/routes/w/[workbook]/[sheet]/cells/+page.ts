import { api } from "$lib/shell/account.svelte.ts";
import { showErrorPage } from "$lib/shell/page-error.ts";
import type { PageLoad } from "./$types";

export const load: PageLoad = async ({ params }) => ({
  sheet: await api.sheet(params).catch(showErrorPage),
});
