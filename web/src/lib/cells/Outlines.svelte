<!-- @component The frames over the cells: the table, the selection, and what a formula refers to. -->
<script lang="ts">
  import { referencesIn } from "../formulas/marks.ts";
  import type { CellSheet } from "./cell-sheet.svelte.ts";
  import { overlap, type Rectangle } from "./rectangles.ts";
  import { cellsMeant } from "./referenced.ts";

  let { cells }: { cells: CellSheet } = $props();

  const { viewport, store, entry } = $derived(cells);
  const table = $derived.by(() => {
    const headerRow = store.outline?.headerRow;
    return store.table && { ...store.table, ...(headerRow && { top: headerRow - 1 }) };
  });
</script>

{#snippet frame(range: Rectangle, kind: string, color?: string)}
  {const shown = $derived(overlap(range, viewport.drawn))}
  {#if shown}
    <div
      class={kind}
      style:--color={color}
      style:top="{viewport.topOf(shown.top) - 1}px"
      style:left="{viewport.leftOf(shown.left) - 1}px"
      style:height="{(shown.bottom - shown.top + 1) * viewport.rowHeight + 1}px"
      style:width="{viewport.leftOf(shown.right + 1) - viewport.leftOf(shown.left) + 1}px"
    >
      {#if kind === "selection" && !entry}<span data-handle></span>{/if}
    </div>
  {/if}
{/snippet}

<section aria-hidden="true">
  {#if table}{@render frame(table, "table")}{/if}
  {@render frame(cells.selection.range, "selection")}
  {#each entry ? referencesIn(entry.draft) : [] as { to, color }, index (index)}
    {#each cellsMeant(cells, to) as range, part (part)}
      {@render frame(range, "reference", color)}
    {/each}
  {/each}
</section>

<style>
  div {
    position: absolute;
    z-index: 1;
    pointer-events: none;
  }

  .table {
    border: 1px solid var(--color-control-line);
  }

  .selection {
    border: 2px solid var(--selection-color);
  }

  .reference {
    border: 2px solid var(--color);
    background: color-mix(in srgb, var(--color) 8%, transparent);
  }

  /* A finger scrolls the cells, so it needs something to draw a range by. */
  @media (any-pointer: coarse) {
    span {
      position: absolute;
      right: -1rem;
      bottom: -1rem;
      width: 2rem;
      height: 2rem;
      background: radial-gradient(circle, var(--selection-color) 6px, transparent 7px);
      pointer-events: auto;
      touch-action: none;
    }
  }
</style>
