<script lang="ts">
  import ArrowDown from "@lucide/svelte/icons/arrow-down";
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import type { Column } from "#shared/api/sheets.ts";
  import { isNumeric } from "../values/format-cell.ts";
  import type { SortKey } from "./sorting.ts";

  let { column, sortKeys }: { column: Column; sortKeys: SortKey[] } = $props();

  const rank = $derived(sortKeys.findIndex((key) => key.column === column.id));
  const key = $derived(sortKeys[rank]);
  const Arrow = $derived(key?.descending ? ArrowDown : ArrowUp);
</script>

<span class={["heading", { numeric: isNumeric(column) }]}>
  <span class="name" title={column.name}>{column.name}</span>
  <span class="order">
    {#if key}
      <Arrow size={14} aria-hidden="true" />
      {#if sortKeys.length > 1}
        <span class="visually-hidden">{key.descending ? "descending" : "ascending"}, sort key</span>
        {rank + 1}
      {/if}
    {/if}
  </span>
</span>

<style>
  .heading {
    display: flex;
    align-items: center;
    gap: var(--space-1);
  }

  .numeric {
    flex-direction: row-reverse;
  }

  .name {
    max-width: 16rem;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  /* Its room is kept while unsorted, so that a click does not move the column. */
  .order {
    display: flex;
    align-items: center;
    min-width: 14px;
    color: var(--color-accent);
    font-size: var(--text-small);
  }
</style>
