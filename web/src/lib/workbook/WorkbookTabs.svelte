<!-- @component A workbook's sheets, saved views, files and sharing page. -->
<script lang="ts">
  import Paperclip from "@lucide/svelte/icons/paperclip";
  import Users from "@lucide/svelte/icons/users";
  import { page } from "$app/state";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import PrivateMark from "../access/PrivateMark.svelte";
  import { account } from "../shell/account.svelte.ts";
  import { filesPath, sharingPath, sheetPath, viewPath } from "../shell/paths.ts";
  import { viewKinds } from "../views/kinds.ts";

  let { workbook }: { workbook: Workbook } = $props();

  const { fileCount } = $derived(workbook);
  const showsFiles = $derived(page.route.id === "/w/[workbook]/_files");
  const showsSharing = $derived(page.route.id === "/w/[workbook]/_sharing");
  const currentView = $derived(page.params.view ?? page.url.searchParams.get("view"));
  const currentSheet = $derived(currentView ? undefined : page.params.sheet);

  const scrollIntoView = (tab: HTMLElement) =>
    tab.scrollIntoView({ block: "nearest", inline: "nearest" });
</script>

<div class="tabs">
  <div class="scroller">
    <nav aria-label="Sheets">
      {#each workbook.sheets as { id, name, rowCount, ...privacy } (id)}
        <a
          href={sheetPath(workbook.id, id)}
          aria-current={id === currentSheet ? "page" : undefined}
          {@attach id === currentSheet && scrollIntoView}
        >
          <span class="name">{name}</span>
          <PrivateMark part={privacy} />
          <span class="count">
            {rowCount.toLocaleString()}<span class="visually-hidden"> rows</span>
          </span>
        </a>
      {/each}
    </nav>
    {#if workbook.views.length > 0}
      <nav class="views" aria-label="Views">
        {#each workbook.views as { id, name, kind, ...privacy } (id)}
          {const Icon = $derived(viewKinds[kind].icon)}
          <a
            href={viewPath(workbook.id, id)}
            aria-current={id === currentView ? "page" : undefined}
            {@attach id === currentView && scrollIntoView}
          >
            <Icon size={14} aria-hidden="true" />
            <span class="name">{name}</span>
            <PrivateMark part={privacy} />
          </a>
        {/each}
      </nav>
    {/if}
  </div>
  {#if account.canEdit && workbook.sheets.length > 0}
    <div class="new">
      {#await import("../views/NewViewMenu.svelte") then { default: NewViewMenu }}
        <NewViewMenu workbook={workbook.id} sheet={page.params.sheet ?? workbook.sheets[0]!.id} />
      {/await}
    </div>
  {/if}
  {#if fileCount > 0 || showsFiles || account.canEdit}
    <a class="files" href={filesPath(workbook.id)} aria-current={showsFiles ? "page" : undefined}>
      <Paperclip size={14} aria-hidden="true" />
      Files
      {#if fileCount > 0}<span class="count">{fileCount.toLocaleString()}</span>{/if}
    </a>
  {/if}
  {#if account.isOwner}
    <a
      class="sharing"
      href={sharingPath(workbook.id)}
      aria-label="Sharing"
      aria-current={showsSharing ? "page" : undefined}
    >
      <Users size={14} aria-hidden="true" />
      <span>Sharing</span>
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

  .scroller,
  nav {
    display: flex;
    gap: var(--space-2);
  }

  .scroller {
    overflow-x: auto;
    scrollbar-width: thin;
  }

  .views::before {
    content: "";
    margin-block: var(--space-2);
    border-left: var(--border);
  }

  .new {
    flex: none;
    align-self: center;
    /* Kept free while the menu loads, so that the current tab stays in view. */
    min-width: var(--control-height);
    /* A button is as high as the tabs, and would cover the line under them. */
    --control-height: 1.625rem;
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

    :global(svg) {
      align-self: center;
    }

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
  }

  .sharing {
    flex: none;

    @media (width < 36rem) {
      span {
        display: none;
      }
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
