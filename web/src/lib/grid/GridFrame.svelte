<!-- @component The grid of one sheet: its table, and the bars and layers around it. -->
<script lang="ts">
  import { untrack } from "svelte";
  import Lazy from "../ui/Lazy.svelte";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import BottomBar from "./bars/BottomBar.svelte";
  import GridNotice from "./bars/GridNotice.svelte";
  import GroupBar from "./bars/GroupBar.svelte";
  import { isSameRow, type Position } from "./cursor/positions.ts";
  import { provideGrid } from "./grid-context.ts";
  import { GridModel } from "./grid-model.svelte.ts";
  import type { GridProps } from "./grid-props.ts";
  import { cellOf } from "./input/actions.ts";
  import { onStorage } from "./pins/pin-store.svelte.ts";
  import ActionStrip from "./table/ActionStrip.svelte";
  import CellDetail from "./table/CellDetail.svelte";
  import GridTable from "./table/GridTable.svelte";

  let { gridProps }: { gridProps: GridProps } = $props();
  const id = $props.id();

  export const grid = provideGrid(untrack(() => new GridModel(gridProps, id)));
  const { lines, query, selection } = grid;

  let hovered = $state.raw<Position>();

  const isEmpty = $derived(lines.failure?.isFatal ?? (lines.shown && lines.count === 0));

  function followPointer(event: PointerEvent) {
    const isOnStrip = event.target instanceof Element && event.target.closest("[role=toolbar]");
    if (event.pointerType !== "mouse" || isOnStrip) return;
    const position = event.buttons === 0 ? cellOf(grid, event)?.position : undefined;
    const isInRow = event.target instanceof Element && event.target.matches("[role=row]");
    if (isInRow || (position && hovered && isSameRow(position, hovered))) return;
    hovered = position && grid.rowAt(position) ? position : undefined;
  }
</script>

<svelte:window onstorage={onStorage} />

<div class={["grid", gridProps.fitRows ? "fitted" : "filling"]}>
  {#if lines.isLoading || selection.isResolving}<LoadingBar label="Loading rows" />{/if}
  {#if query.isGrouped}<GroupBar />{/if}

  <div
    class={["rows", { empty: isEmpty, waiting: !lines.shown }]}
    role="presentation"
    onpointermove={followPointer}
    onpointerleave={() => (hovered = undefined)}
    onkeydown={() => (hovered = undefined)}
  >
    <GridTable />
    <ActionStrip {hovered} />
  </div>

  <GridNotice />
  <CellDetail />
  <BottomBar />

  {#if grid.menu}
    <Lazy load={() => import("./menus/GridMenu.svelte")}>
      {#snippet children(GridMenu)}
        {#each grid.menu ? [grid.menu] : [] as menu (menu)}<GridMenu {menu} />{/each}
      {/snippet}
    </Lazy>
  {/if}
</div>

<style>
  .grid {
    display: flex;
    flex-direction: column;
    container-type: inline-size;
    isolation: isolate;
    background: var(--color-surface);
    color: var(--color-text);
  }

  .filling {
    position: absolute;
    inset: 0;
  }

  .fitted {
    position: relative;
    max-height: var(--grid-max-height, 24rem);
  }

  .rows {
    position: relative;
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
  }

  .rows:not(:hover, :focus-within) > :global([role="toolbar"]) {
    display: none;
  }

  .filling > .rows {
    flex-basis: 0;
  }

  .grid > .empty {
    flex: none;
  }

  /* The headings are measured with the first rows, and would jump if they were seen before. */
  .waiting {
    visibility: hidden;
  }
</style>
