<!-- @component What an expanded row shows under itself. It stays in view while the columns scroll. -->
<script lang="ts">
  import { useGrid } from "../grid-context.ts";
  import { attempt, drawContent } from "./draw-content.ts";

  let { index }: { index: number } = $props();
  const grid = useGrid();
  const { viewport, details, lines, columns } = grid;

  const row = $derived(lines.rowAt(index));
</script>

<div
  role="row"
  aria-rowindex={grid.rowIndexOf({ area: "body", index }) + 1}
  style:top="{viewport.drawnTopOf(index) + viewport.rowHeight}px"
  style:height="{details.height}px"
>
  <div
    role="gridcell"
    aria-colindex={1}
    aria-colspan={columns.all.length}
    style:width="{viewport.width}px"
    data-inert-to-grid
  >
    {#if row}
      {#key row._id}
        {#if grid.props.detail}
          <div class="box">{@render grid.props.detail(row)}</div>
        {:else}
          <div
            class="box"
            {@attach drawContent(attempt(() => grid.props.detailTemplate?.(row)))}
          ></div>
        {/if}
      {/key}
    {/if}
  </div>
</div>

<style>
  [role="row"] {
    position: absolute;
    inset-inline: 0;
  }

  [role="gridcell"] {
    position: sticky;
    left: 0;
    box-sizing: border-box;
    height: 100%;
    padding: var(--space-2) var(--space-2) var(--space-2) min(2rem, 3cqw);
    border-bottom: var(--border);
    background: var(--color-page);
  }

  .box {
    position: relative;
    box-sizing: border-box;
    height: 100%;
    overflow: auto;
    border: var(--border);
    border-radius: var(--radius);
    background: var(--color-surface);
  }
</style>
