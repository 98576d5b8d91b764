<script lang="ts">
  import { goto } from "$app/navigation";
  import { navigating, page } from "$app/state";
  import { account, api } from "$lib/shell/account.svelte.ts";
  import { sheetPath } from "$lib/shell/paths.ts";
  import ImportSummary from "$lib/workbook/ImportSummary.svelte";
  import { readView, writeView, type SheetView } from "$lib/workbook/sheet-view.ts";
  import SheetPanes from "$lib/workbook/SheetPanes.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();

  const { workbook, sheet } = $derived(data);
  // Follows the address, but is also set ahead of it, so that changes in quick succession add up.
  let view = $derived(readView(page.url.searchParams, sheet.columns));
  const importId = $derived(account.canEdit ? view.importId : undefined);

  function change(changed: Partial<SheetView>, kind: "step" | "adjust") {
    // A map that glides to a stop must not call back a reader who is already leaving.
    if (navigating.to && navigating.to.url.pathname !== page.url.pathname) return;
    view = { ...view, ...changed };
    void goto(sheetPath(workbook.id, sheet.id, writeView(view)), {
      replaceState: kind === "adjust",
      keepFocus: true,
      noScroll: true,
    });
  }
</script>

<svelte:head>
  <title>{[...new Set([sheet.name, workbook.name]), "Cartable"].join(" · ")}</title>
</svelte:head>

{#if importId}
  <!-- An upload is forgotten in time. The sheet is whole without its summary. -->
  {#await api.upload(importId).catch(() => undefined) then status}
    {#if status}
      <ImportSummary
        {status}
        sheetId={sheet.id}
        ondismiss={() => change({ importId: undefined }, "adjust")}
      />
    {/if}
  {/await}
{/if}

{#key `${workbook.id}/${sheet.id}`}
  <SheetPanes workbook={workbook.id} {sheet} {view} onchange={change} />
{/key}
