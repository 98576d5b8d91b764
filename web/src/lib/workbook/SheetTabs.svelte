<script lang="ts">
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { sheetPath } from "../shell/paths.ts";

  let { workbook, current }: { workbook: Workbook; current?: string } = $props();

  const scrollIntoView = (tab: HTMLElement) =>
    tab.scrollIntoView({ block: "nearest", inline: "nearest" });
</script>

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

<style>
  nav {
    display: flex;
    flex: none;
    gap: var(--space-2);
    padding: 0 var(--space-2);
    overflow-x: auto;
    box-shadow: inset 0 -1px var(--color-line);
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
