<!--
@component The ARIA grid. It scrolls both ways, draws only the cells in view, and keeps the
headings, the pinned rows and the summary in place.
-->
<script lang="ts">
  import { isSamePosition } from "../cursor/positions.ts";
  import { useGrid } from "../grid-context.ts";
  import { cellOf } from "../input/actions.ts";
  import { KeyboardInput } from "../input/keyboard.ts";
  import { PointerInput } from "../input/pointer.ts";
  import PinnedRows from "../pins/PinnedRows.svelte";
  import DetailRow from "./DetailRow.svelte";
  import GridRow from "./GridRow.svelte";

  const grid = useGrid();
  const { props, viewport, lines, columns, cursor, pins, details, query } = grid;
  const keyboard = new KeyboardInput(grid);
  const pointer = new PointerInput(grid);

  /** The cell that has the focus, or had it until it was taken out of the page. */
  let focusedCell: HTMLElement | undefined;

  const hasLines = $derived(lines.count > 0 && !lines.failure?.isFatal);
  const focused = () => (viewport.scroller?.getRootNode() as Document | undefined)?.activeElement;

  function onfocusin(event: FocusEvent) {
    const target = cellOf(grid, event);
    focusedCell = target?.cell;
    if (!target) return;
    // Without it, the code comes with the first copy.
    grid.copier.prepare().catch(() => undefined);
    // A pointer moves the cursor itself, and needs to know where it was.
    if (event.target !== target.cell || pointer.isPressing(target.position)) return;
    const isFromOutside =
      event.relatedTarget && !viewport.scroller?.contains(event.relatedTarget as Node);
    if (!isSamePosition(target.position, cursor.position)) cursor.moveTo(target.position, "none");
    else if (isFromOutside && target.cell.matches(":focus-visible")) cursor.show();
  }

  function onfocusout() {
    const cell = focusedCell;
    queueMicrotask(() => {
      if (cell === focusedCell && cell?.isConnected && !cell.contains(focused() ?? null)) {
        focusedCell = undefined;
      }
    });
  }

  // The focus follows the cursor when new data moves it, or when its cell is moved or removed.
  $effect(() => {
    const isDrawn =
      cursor.position.column !== "" && viewport.drawn.length + columns.drawn.length > 0;
    const holder = focused();
    const isLost = !holder || holder === document.body;
    const isBehind = focusedCell === holder && !focusedCell?.dataset.cursor;
    if (isDrawn && focusedCell && (isLost || isBehind)) {
      cursor.element?.focus({ preventScroll: true });
    }
  });

  /** A browser sends these to the text selection, and there is none in the grid. */
  function onclipboard(event: ClipboardEvent) {
    if (!focusedCell || focused() !== focusedCell) return;
    if (event.type === "paste") {
      grid.editor?.onpaste(event);
    } else {
      const { position } = cursor;
      void grid.copier.copy({ event }).then((isCopied) => {
        // A copy may wait for rows, and what has been selected meanwhile was not cut.
        const isStill = isSamePosition(position, cursor.position);
        if (isCopied && isStill && event.type === "cut") grid.editor?.oncut();
      });
    }
  }
</script>

<svelte:document oncopy={onclipboard} oncut={onclipboard} onpaste={onclipboard} />

<div
  class={["scroller", { empty: !hasLines, shifted: viewport.left > 0, dragging: pins.dragging }]}
  bind:this={viewport.scroller}
  bind:clientWidth={viewport.width}
  bind:clientHeight={viewport.height}
  onscroll={() => viewport.onscroll()}
>
  <div class="ruler" bind:offsetHeight={viewport.measuredRowHeight}></div>
  <!-- The cells take the focus, and their events are handled here for all of them. -->
  <div
    class="table"
    role={query.isGrouped ? "treegrid" : "grid"}
    aria-label={props.label ?? props.sheet.name}
    aria-describedby="{grid.id}-help"
    aria-readonly={!props.canEdit}
    aria-multiselectable="true"
    aria-busy={lines.isLoading}
    aria-rowcount={grid.rowCount}
    aria-colcount={columns.all.length}
    style:width="{columns.width}px"
    style:--line-height="{viewport.rowHeight}px"
    {onfocusin}
    {onfocusout}
    onkeydown={keyboard.onkeydown}
    onpointerdown={pointer.onpointerdown}
    onclick={pointer.onclick}
    ondblclick={pointer.ondblclick}
    oncontextmenu={pointer.oncontextmenu}
  >
    <div class="head" role="rowgroup" bind:offsetHeight={viewport.headHeight}>
      <GridRow area="head" index={0} />
      {#if grid.editor?.canAdd}<GridRow area="new" index={0} />{/if}
      {#if pins.side === "top"}<PinnedRows />{/if}
    </div>

    <div
      class="body"
      role={hasLines ? "rowgroup" : undefined}
      style:height="{hasLines ? viewport.bodyHeight : 0}px"
    >
      <!-- Keyed by place on the page, so that the focused cell outlives a turn of the page. -->
      {#each hasLines ? viewport.drawn : [] as index (index - lines.from)}
        <GridRow area="body" {index} top={viewport.drawnTopOf(index)} />
        {#if details.indexes.includes(index)}<DetailRow {index} />{/if}
      {/each}
    </div>

    <div class="foot" bind:offsetHeight={viewport.footHeight}>
      {#if pins.side === "bottom"}<PinnedRows />{/if}
      {#if grid.summaries.isShown}<GridRow area="summary" index={0} />{/if}
    </div>
  </div>
</div>
<p id="{grid.id}-help" hidden>
  Arrow keys move. Enter sorts by a heading. Shift and F10 opens a menu. Escape, then Tab, leaves.
</p>

<style>
  .scroller {
    position: relative;
    flex: 1 1 auto;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    overscroll-behavior-x: contain;
    font-size: var(--text-dense);
    isolation: isolate;

    --fixed-edge: none;
  }

  .empty {
    flex: none;
  }

  .shifted {
    --fixed-edge: 3px 0 4px -2px #00000040;
  }

  .dragging :global(*) {
    cursor: grabbing;
  }

  .ruler {
    position: absolute;
    height: var(--row-height);
  }

  .table {
    display: flex;
    flex-direction: column;
    min-width: 100%;
    min-height: 100%;
  }

  .head,
  .foot {
    position: sticky;
    z-index: 3;
    flex: none;
    background: var(--color-surface);
  }

  .head {
    top: 0;
  }

  .foot {
    bottom: 0;
  }

  .body {
    position: relative;
    flex: 1 0 auto;
    overflow-y: clip;
  }
</style>
