<script lang="ts">
  import { onMount } from "svelte";
  import { page } from "$app/state";
  import { followVersion } from "$lib/refresh/follow-version.ts";
  import { account, api } from "$lib/shell/account.svelte.ts";
  import { reloadData } from "$lib/shell/reload-data.ts";
  import { uploads } from "$lib/shell/uploads.ts";
  import UploadList from "$lib/uploader/UploadList.svelte";
  import AddFile from "$lib/workbook/AddFile.svelte";
  import Description from "$lib/workbook/Description.svelte";
  import Provenance from "$lib/workbook/Provenance.svelte";
  import PublishSwitch from "$lib/workbook/PublishSwitch.svelte";
  import WorkbookTabs from "$lib/workbook/WorkbookTabs.svelte";
  import WorkbookTools from "$lib/workbook/WorkbookTools.svelte";
  import type { LayoutProps } from "./$types";

  let { data, children }: LayoutProps = $props();
  let addFile = $state<{ add: (files: File[]) => void }>();

  const workbook = $derived(data.workbook);

  onMount(() => followVersion(() => workbook));
</script>

<div class="workbook">
  <header>
    <div class="about">
      <div class="title">
        <h1>{workbook.name}</h1>
        <p><Provenance {workbook} /></p>
      </div>
      {#if workbook.description}<Description text={workbook.description} />{/if}
    </div>
    <div class="tools">
      <WorkbookTools {workbook} />
      {#if account.isOwner}<PublishSwitch {workbook} />{/if}
      {#if account.canEdit}<AddFile bind:this={addFile} {workbook} />{/if}
      {#if account.canEdit || (account.role && account.caller?.kind === "person")}
        <div class="menu">
          <!-- The menu's code is large, and visitors have no use for it. -->
          {#await import("$lib/workbook/WorkbookMenu.svelte") then { default: WorkbookMenu }}
            <WorkbookMenu {workbook} sheetId={page.params.sheet} />
          {/await}
        </div>
      {/if}
    </div>
    <div class="uploads">
      <UploadList
        queue={uploads}
        workbook={workbook.id}
        onfiles={(files: File[]) => addFile?.add(files)}
      />
    </div>
  </header>
  {#if workbook.sheets.length > 0 || account.isOwner}<WorkbookTabs {workbook} />{/if}
  {#if account.canEdit && workbook.sheets.length > 0}
    {#await import("$lib/links/LinkSuggestions.svelte") then { default: LinkSuggestions }}
      <LinkSuggestions {api} {workbook} onwrite={() => void reloadData()} />
    {/await}
  {/if}
  {#if account.canEdit}
    {#await import("$lib/drop-box/ArrivalsBanner.svelte") then { default: ArrivalsBanner }}
      <ArrivalsBanner workbook={workbook.id} />
    {/await}
  {/if}
  {@render children()}
</div>

<style>
  .workbook {
    display: flex;
    flex: 1;
    flex-direction: column;
    background: var(--color-surface);
  }

  header {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: var(--space-2) var(--space-5);
    padding: var(--space-2) var(--space-4) var(--space-1);
  }

  .about {
    flex: 1 1 16rem;
    min-width: 0;
  }

  .title {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 var(--space-3);

    p {
      color: var(--color-muted);
      font-size: var(--text-small);
      overflow-wrap: anywhere;
    }
  }

  h1 {
    padding: var(--space-1) 0 2px;
    font-size: var(--text-heading);
    overflow-wrap: anywhere;
  }

  .tools {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) min(var(--space-2), 1vw);
  }

  .menu {
    width: var(--control-height);
  }

  .uploads {
    flex-basis: 100%;

    &:not(:has(:global(ul))) {
      display: none;
    }
  }
</style>
