import { error, redirect } from "@sveltejs/kit";
import type { ViewContent, ViewKind } from "#shared/api/views/kinds.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { fetchView } from "#client/views.ts";
import { api } from "$lib/shell/account.svelte.ts";
import { showErrorPage } from "$lib/shell/page-error.ts";
import { NEW_VIEW, savedViewPath } from "$lib/shell/paths.ts";
import { viewKinds } from "$lib/views/kinds.ts";
import { suggestDefinition } from "$lib/views/parts.ts";
import { withFilter } from "$lib/views/with-filter.ts";
import type { PageLoad } from "./$types";

async function suggestView(workbook: Workbook, start: URLSearchParams) {
  const kind = start.get("kind") as ViewKind;
  const sheet = workbook.sheets.find(({ id }) => id === start.get("sheet"));
  if (!Object.hasOwn(viewKinds, kind) || !sheet)
    error(404, "This address names no kind of view, or a sheet that has gone.");

  const definition = await suggestDefinition(kind, api, workbook, sheet.id).catch(showErrorPage);
  const content = withFilter({ kind, definition } as ViewContent, start.get("filter") ?? "");
  return { content, name: `${viewKinds[kind].name} of ${sheet.name}`, view: undefined };
}

export const load: PageLoad = async ({ params, url, parent }) => {
  if (params.view === NEW_VIEW) return suggestView((await parent()).workbook, url.searchParams);

  const view = await fetchView(api, params.workbook, params.view).catch(showErrorPage);
  if (view.kind === "grid" && view.missing.length === 0) {
    redirect(307, savedViewPath(params.workbook, view));
  }
  const { kind, definition, name } = view;
  const content = { kind, definition } as ViewContent;
  return { content, name, view };
};
