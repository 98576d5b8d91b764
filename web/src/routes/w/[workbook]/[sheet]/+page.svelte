<script lang="ts">
  import ClipboardList from "@lucide/svelte/icons/clipboard-list";
  import Download from "@lucide/svelte/icons/download";
  import FileUp from "@lucide/svelte/icons/file-up";
  import Rss from "@lucide/svelte/icons/rss";
  import { goto } from "$app/navigation";
  import { navigating, page } from "$app/state";
  import type { SourceTask } from "$lib/refresh/source-task.ts";
  import { account, api } from "$lib/shell/account.svelte.ts";
  import { sheetPath } from "$lib/shell/paths.ts";
  import OnDemand from "$lib/workbook/OnDemand.svelte";
  import { readView, writeView, type SheetView } from "$lib/workbook/sheet-view.ts";
  import SheetPanes from "$lib/workbook/SheetPanes.svelte";
  import ToolButton from "$lib/workbook/ToolButton.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();
  let panel = $state<{ open: (task: SourceTask) => Promise<void> }>();
  let isExporting = $state(false);

  const { workbook, sheet } = $derived(data);
  // Follows the address, but is also set ahead of it, so that changes in quick succession add up.
  let view = $derived(readView(page.url.searchParams, sheet.columns));

  const stopExporting = () => (isExporting = false);

  function pathWith(filter: string) {
    const filtered = { ...view, filter, q: "", page: 1, selectedId: undefined };
    return sheetPath(workbook.id, sheet.id, writeView(filtered));
  }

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

{#key `${workbook.id}/${sheet.id}`}
  {#if account.canEdit}
    <OnDemand load={() => import("$lib/refresh/SourcePanel.svelte")}>
      {#snippet children(SourcePanel)}
        <SourcePanel
          bind:this={panel}
          {workbook}
          {sheet}
          importId={view.importId}
          {pathWith}
          onsummary={(importId?: string) => change({ importId }, "adjust")}
        />
      {/snippet}
    </OnDemand>
  {/if}

  <SheetPanes workbook={workbook.id} {sheet} {view} onchange={change}>
    {#if panel}
      <ToolButton name="Update from file" icon={FileUp} onclick={() => panel?.open("update")} />
      <ToolButton name="Automatic updates" icon={Rss} onclick={() => panel?.open("automatic")} />
      <ToolButton name="Last import" icon={ClipboardList} onclick={() => panel?.open("report")} />
    {/if}
    <ToolButton name="Export" icon={Download} onclick={() => (isExporting = true)} />
  </SheetPanes>
{/key}

{#if isExporting}
  {const query = $derived({ q: view.q, filter: view.filter, sort: view.sort })}
  <OnDemand load={() => import("$lib/export/ExportDialog.svelte")} onfail={stopExporting}>
    {#snippet children(ExportDialog)}
      <ExportDialog {api} {workbook} {sheet} {query} onclose={stopExporting} />
    {/snippet}
  </OnDemand>
{/if}
