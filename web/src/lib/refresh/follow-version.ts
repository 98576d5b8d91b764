import { navigating } from "$app/state";
import type { Workbook } from "#shared/api/workbooks.ts";
import { account, api } from "../shell/account.svelte.ts";
import { reloadData } from "../shell/reload-data.ts";
import { checkWhileVisible, pauseAfter } from "./check-schedule.ts";

/** Loads the page's data again when the workbook has changed. The reader's place is in the address. */
export function followVersion(shown: () => Workbook): () => void {
  async function check() {
    const { id, version } = await api.workbook(shown().id);
    const isNewer = id === shown().id && version > shown().version;
    if (isNewer && !navigating.to) await reloadData();
  }
  return checkWhileVisible(
    check,
    () => pauseAfter(shown().updated),
    () => account.canEdit,
  );
}
