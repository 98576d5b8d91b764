<!-- @component The pinned rows, and while a row is dragged, the place to drop it. -->
<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import ChevronUp from "@lucide/svelte/icons/chevron-up";
  import { useGrid } from "../grid-context.ts";
  import CellButton from "../table/CellButton.svelte";
  import GridRow from "../table/GridRow.svelte";

  const grid = useGrid();
  const { pins, viewport } = grid;

  const count = $derived(pins.rows.length);
  const drawn = $derived(pins.rows.slice(pins.firstDrawn, pins.firstDrawn + pins.capacity));
  const end = $derived(pins.firstDrawn + drawn.length);
  const dropAt = $derived(pins.dragging?.dropAt);
</script>

{#if count > 0}
  <div class={["pins", pins.side]} data-pins={grid.id}>
    {#each drawn as row, offset (row._id)}
      <GridRow area="pins" index={pins.firstDrawn + offset} />
    {/each}
    {#if drawn.length < count}
      <div role="row">
        <div role="gridcell" class="more" data-inert-to-grid>
          Pinned rows {pins.firstDrawn + 1}–{end} of {count}
          <CellButton
            label="Earlier pinned rows"
            icon={ChevronUp}
            disabled={pins.firstDrawn === 0}
            onpress={() => pins.scrollBy(-pins.capacity)}
          />
          <CellButton
            label="Later pinned rows"
            icon={ChevronDown}
            disabled={end === count}
            onpress={() => pins.scrollBy(pins.capacity)}
          />
        </div>
      </div>
    {/if}
    {#if dropAt !== undefined}
      <div class="gap" style:top="{(dropAt - pins.firstDrawn) * viewport.rowHeight}px"></div>
    {/if}
  </div>
{:else if pins.dragging}
  <!-- It lies over the rows, so that they do not move under the pointer. -->
  <div
    class={["target", pins.side, { over: dropAt !== undefined }]}
    data-pins={grid.id}
    aria-hidden="true"
  >
    <span>Drop here to pin</span>
  </div>
{/if}

<style>
  .pins {
    --pinned-border: var(--grid-pinned-border-width, 2px) var(--grid-pinned-border-style, solid)
      var(--grid-pinned-border-color, var(--color-accent));

    position: relative;

    &.top {
      border-bottom: var(--pinned-border);
    }

    &.bottom {
      border-top: var(--pinned-border);
    }
  }

  .more,
  span {
    position: sticky;
    left: 0;
    display: flex;
    align-items: center;
    gap: var(--space-1);
    width: fit-content;
    height: var(--line-height);
    padding: 0 var(--space-3);
  }

  .more {
    color: var(--color-muted);
  }

  .gap {
    position: absolute;
    z-index: 2;
    inset-inline: 0;
    height: 3px;
    margin-top: -2px;
    background: var(--color-accent);
  }

  .target {
    position: absolute;
    inset-inline: 0;
    border: 1px dashed var(--color-accent);
    background: var(--color-surface);
    color: var(--color-accent);

    &.top {
      top: 100%;
    }

    &.bottom {
      bottom: 100%;
    }

    &.over {
      background: var(--color-accent-soft);
    }
  }
</style>
