<script lang="ts">
  import Paperclip from "@lucide/svelte/icons/paperclip";
  import { page } from "$app/state";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { filesPath, sheetPath } from "../shell/paths.ts";

  let { workbook, current }: { workbook: Workbook; current?: string } = $props();
  let fileCount = $state(0);

  const showsFiles = $derived(page.route.id === "/w/[workbook]/_files");

  $effect(() => {
    const request = new AbortController();
    api.files(workbook.id, request.signal).then(
      (files) => (fileCount = files.length),
      // The sheets are of use without the count.
      () => undefined,
    );
    return () => request.abort();
  });

  const scrollIntoView = (tab: HTMLElement) =>
    tab.scrollIntoView({ block: "nearest", inline: "nearest" });
</script>

<div class="tabs">
  <nav aria-label="Sheets">
    {#each workbook.sheets as { id, name, rowCount } (id)}
      <a
        href={sheetPath(workbook.id, id)}
        aria-current={id === current ? "page" : undefined}
        {@attach id === current && scrollIntoView}
      >
        <span class="name">{name}</span>
        <span class="count">
          {rowCount.toLocaleString()}<span class="visually-hidden"> rows</span>
        </span>
      </a>
    {/each}
  </nav>
  {#if fileCount > 0 || showsFiles || account.canEdit}
    <a class="files" href={filesPath(workbook.id)} aria-current={showsFiles ? "page" : undefined}>
      <Paperclip size={14} aria-hidden="true" />
      Files
      {#if fileCount > 0}<span class="count">{fileCount.toLocaleString()}</span>{/if}
    </a>
  {/if}
</div>

<style>
  .tabs {
    display: flex;
    flex: none;
    gap: var(--space-2);
    padding: 0 var(--space-2);
    box-shadow: inset 0 -1px var(--color-line);
  }

  nav {
    display: flex;
    gap: var(--space-2);
    overflow-x: auto;
    scrollbar-width: thin;
  }

  a {
    position: relative;
    display: flex;
    align-items: baseline;
    gap: 0.375rem;
    padding: 0.375rem var(--space-2);
    border-bottom: 2px solid transparent;
    outline-offset: -2px;
    color: var(--color-muted);
    font-weight: 500;
    text-decoration: none;
    white-space: nowrap;

    &:hover {
      color: var(--color-text);
    }

    &[aria-current] {
      border-color: var(--color-accent);
      color: var(--color-text);
    }
  }

  .files {
    flex: none;
    margin-left: auto;

    :global(svg) {
      align-self: center;
    }
  }

  .name {
    max-width: 16rem;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .count {
    color: var(--color-muted);
    font-size: var(--text-small);
    font-weight: 400;
  }
</style>
