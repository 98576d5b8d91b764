import { untrack } from "svelte";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { ApiClient } from "#client/client.ts";
import { checkWhileVisible, pauseAfter } from "../lib/refresh/check-schedule.ts";
import { writeCount } from "./groups.svelte.ts";

/** A workbook that moves on to each newer version. Call it while a component starts. */
export function followWorkbook(
  api: () => ApiClient,
  first: () => Workbook,
  canEdit: () => boolean,
) {
  let workbook = $derived(first());

  async function refresh() {
    if (!workbook.id) return;
    const fetched = await api().workbook(workbook.id);
    if (fetched.version > workbook.version) workbook = fetched;
  }

  let writesSeen = untrack(writeCount);
  $effect(() => {
    if (writeCount() === writesSeen) return;
    writesSeen = writeCount();
    // The next check tries again.
    untrack(refresh).catch(() => undefined);
  });
  $effect(() =>
    untrack(() => checkWhileVisible(refresh, () => pauseAfter(workbook.updated), canEdit)),
  );

  return {
    get current() {
      return workbook;
    },
    refresh,
  };
}
