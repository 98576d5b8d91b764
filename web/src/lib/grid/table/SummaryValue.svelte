<!-- @component A column's measure: over a group, or over all the rows. -->
<script lang="ts">
  import { measureNames } from "#shared/values/measures.ts";
  import type { GridColumn } from "../columns/grid-columns.svelte.ts";
  import { useGrid } from "../grid-context.ts";
  import type { Group } from "../lines/branch.ts";

  let { column, group }: { column: GridColumn; group?: Group } = $props();
  const { summaries, lines } = useGrid();

  const measure = $derived(summaries.measureOf(column.id));
  const text = $derived(
    group
      ? summaries.textOf(column.id, group.subtotals, lines.shown?.reading.query.measures)
      : summaries.textOf(column.id, summaries.totals),
  );
</script>

{#if measure}
  <span class={group ? "visually-hidden" : "measure"}>{measureNames[measure]}</span>
  {group || summaries.totals || summaries.request.failure ? text : "…"}
{/if}

<style>
  .measure {
    color: var(--color-muted);
    font-weight: 400;
  }
</style>
