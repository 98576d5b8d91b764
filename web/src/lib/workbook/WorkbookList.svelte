<script lang="ts">
  import Globe from "@lucide/svelte/icons/globe";
  import Lock from "@lucide/svelte/icons/lock";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { openingPath } from "../shell/paths.ts";
  import { countOf } from "../values/format-quantity.ts";
  import Provenance from "./Provenance.svelte";

  let { workbooks }: { workbooks: Workbook[] } = $props();

  const newestFirst = $derived(workbooks.toSorted((a, b) => b.updated.localeCompare(a.updated)));

  function contentsOf({ sheets, fileCount }: Workbook): string {
    const rowCount = sheets.reduce((sum, sheet) => sum + sheet.rowCount, 0);
    const tables =
      sheets.length > 0 ? [countOf(sheets.length, "sheet"), countOf(rowCount, "row")] : [];
    const files = fileCount > 0 ? [countOf(fileCount, "file")] : [];
    return [...tables, ...files].join(" · ") || "Empty";
  }
</script>

<ul aria-label="Workbooks">
  {#each newestFirst as workbook (workbook.id)}
    <li>
      <div class="heading">
        <h2><a href={openingPath(workbook)}>{workbook.name}</a></h2>
        {#if workbook.role}
          {const Icon = $derived(workbook.public ? Globe : Lock)}
          <span class={["access", { published: workbook.public }]}>
            <Icon size={12} aria-hidden="true" />
            {workbook.public ? "Published" : "Private"}{workbook.role === "owner"
              ? ""
              : ` · ${workbook.role}`}
          </span>
        {/if}
      </div>
      {#if workbook.description}<p class="description">{workbook.description}</p>{/if}
      <p class="facts">
        {contentsOf(workbook)} · <Provenance {workbook} />
      </p>
    </li>
  {/each}
</ul>

<style>
  ul {
    padding: 0;
    overflow: hidden;
    border: var(--border);
    border-radius: var(--radius-large);
    background: var(--color-surface);
    list-style: none;
  }

  li {
    position: relative;
    display: grid;
    gap: 2px;
    padding: var(--space-3) var(--space-4);
    overflow-wrap: anywhere;

    & + :global(li) {
      border-top: var(--border);
    }

    &:hover {
      background: var(--color-hover);
    }
  }

  .heading {
    display: flex;
    align-items: start;
    justify-content: space-between;
    gap: var(--space-3);
  }

  h2 {
    font-size: 0.9375rem;
    line-height: 1.45;
  }

  a {
    color: inherit;
    text-decoration: none;

    /* The whole entry is the link's target. */
    &::after {
      content: "";
      position: absolute;
      inset: 0;
    }
  }

  .access {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
    padding: 2px var(--space-2);
    border-radius: 1rem;
    background: var(--color-hover);
    color: var(--color-muted);
    font-size: var(--text-small);
  }

  .published {
    background: var(--color-accent-soft);
    color: var(--color-accent);
  }

  .description {
    display: -webkit-box;
    overflow: hidden;
    font-size: var(--text-dense);
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }

  .facts {
    color: var(--color-muted);
    font-size: var(--text-small);
  }
</style>
