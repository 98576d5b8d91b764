import { navigating } from "$app/state";
import type { Workbook } from "#shared/api/workbooks.ts";
import { account, api } from "../shell/account.svelte.ts";
import { reloadData } from "../shell/reload-data.ts";
import { checkWhileVisible, pauseAfter } from "./check-schedule.ts";

/** Loads the page's data again when the workbook, or the reader's role in it, has changed. */
export function followVersion(shown: () => Workbook): () => void {
  async function check() {
    const { id, version, role } = await api.workbook(shown().id);
    if (id !== shown().id) return;
    const hasOtherRole = role !== shown().role;
    if (hasOtherRole) await account.check();
    if ((hasOtherRole || version > shown().version) && !navigating.to) await reloadData();
  }
  return checkWhileVisible(
    check,
    () => pauseAfter(shown().updated),
    () => account.canEdit,
  );
}
