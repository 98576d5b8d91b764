import { api } from "$lib/shell/account.svelte.ts";
import { showErrorPage } from "$lib/shell/page-error.ts";
import type { PageLoad } from "./$types";

export const load: PageLoad = async ({ params: { workbook }, url, parent }) => {
  const sheet = url.searchParams.get("sheet") ?? (await parent()).workbook.sheets[0]?.id;
  return { sheet: sheet && (await api.sheet({ workbook, sheet }).catch(showErrorPage)) };
};
