<!-- @component The cells in view, under their letters and beside their numbers. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { columnLetters } from "#shared/formulas/addresses.ts";
  import type { CellSheet } from "./cell-sheet.svelte.ts";
  import { copyCells, pasteCells } from "./clipboard.ts";
  import GridCell from "./GridCell.svelte";
  import InCellEditor from "./InCellEditor.svelte";
  import { takeGridKey } from "./keys.ts";
  import Outlines from "./Outlines.svelte";
  import { CellPointer } from "./pointer.ts";
  import { countUp } from "./rectangles.ts";

  let { cells: given }: { cells: CellSheet } = $props();
  const cells = untrack(() => given);
  const { viewport, selection, options } = cells;
  const pointer = new CellPointer(cells);
  const id = $props.id();

  const { bounds, drawn } = $derived(viewport);
  const { active, range } = $derived(selection);
  const activeId = $derived(`${id}-${active.row}-${active.column}`);

  /** The active cell is always drawn, since it stands for the focus and may hold the editor. */
  function including(first: number, last: number, kept: number): number[] {
    const indexes = countUp(first, last);
    return kept < first ? [kept, ...indexes] : kept > last ? [...indexes, kept] : indexes;
  }
  const rows = $derived(including(drawn.top, drawn.bottom, active.row));
  const columns = $derived(including(drawn.left, drawn.right, active.column));

  // A browser sends these to the document, unless the focus is in a field.
  const hasFocus = () => viewport.scroller?.matches(":focus");

  function onpaste(event: ClipboardEvent) {
    const text = event.clipboardData?.getData("text/plain");
    if (!text || !hasFocus() || !options.canEdit) return;
    event.preventDefault();
    void pasteCells(cells, text);
  }
</script>

<svelte:document
  oncopy={(event: ClipboardEvent) => hasFocus() && copyCells(cells, event)}
  {onpaste}
/>

{#snippet editor()}
  {#each cells.entry ? [cells.entry] : [] as entry (entry)}<InCellEditor {cells} {entry} />{/each}
{/snippet}

<div
  bind:this={viewport.scroller}
  bind:clientWidth={viewport.width}
  bind:clientHeight={viewport.height}
  role="grid"
  tabindex="0"
  aria-label="Cells of {options.sheet.name}"
  aria-multiselectable="true"
  aria-readonly={!options.canEdit}
  aria-busy={cells.store.isLoading}
  aria-rowcount={bounds.bottom - bounds.top + 2}
  aria-colcount={bounds.right - bounds.left + 2}
  aria-activedescendant={activeId}
  style:--gutter="{viewport.gutter}px"
  onscroll={() => viewport.onscroll()}
  onkeydown={(event) => event.target === event.currentTarget && takeGridKey(cells, event)}
  onpointerdown={pointer.onpointerdown}
  onmousedown={pointer.onmousedown}
  onclick={pointer.onclick}
>
  <div
    bind:offsetHeight={viewport.measuredRowHeight}
    role="row"
    aria-rowindex={1}
    class="letters"
    style:width="{viewport.bodyWidth}px"
  >
    <div role="columnheader" aria-colindex={1} class="heading number" data-heads="all">
      <span class="visually-hidden">Row</span>
    </div>
    {#each columns as column (column)}
      <div
        role="columnheader"
        aria-colindex={column - bounds.left + 2}
        class={["heading letter", { selected: range.left <= column && column <= range.right }]}
        data-heads="column"
        style:left="{viewport.leftOf(column)}px"
        style:width="{viewport.widthOf(column)}px"
      >
        {columnLetters(column)}<span data-resizes={column}></span>
      </div>
    {/each}
  </div>
  <div role="rowgroup" style:width="{viewport.bodyWidth}px" style:height="{viewport.bodyHeight}px">
    {#each rows as row (row)}
      <div role="row" aria-rowindex={row - bounds.top + 2} style:top="{viewport.topOf(row)}px">
        <div
          role="rowheader"
          aria-colindex={1}
          class={["heading number", { selected: range.top <= row && row <= range.bottom }]}
          data-heads="row"
        >
          {row + 1}
        </div>
        {#each columns as column (column)}
          {const isActive = $derived(row === active.row && column === active.column)}
          <GridCell
            {cells}
            {row}
            {column}
            id={isActive ? activeId : undefined}
            editor={isActive && cells.entry ? editor : undefined}
          />
        {/each}
      </div>
    {/each}
    <Outlines {cells} />
  </div>
</div>

<style>
  [role="grid"] {
    --selection-color: var(--color-control-line);
    position: absolute;
    inset: 0;
    overflow: auto;
    overflow-anchor: none;
    outline: none;
    isolation: isolate;
    font-size: var(--text-dense);
    user-select: none;

    &:focus-within {
      --selection-color: var(--color-accent);
    }
  }

  [role="rowgroup"] {
    position: relative;
    overflow: clip;
  }

  [role="row"] {
    position: absolute;
    width: 100%;
    height: var(--row-height);

    &.letters {
      position: sticky;
      top: 0;
      z-index: 4;
    }
  }

  .heading {
    display: grid;
    place-items: center;
    height: 100%;
    border-right: var(--border);
    border-bottom: var(--border);
    background: var(--color-page);
    color: var(--color-muted);
    font-size: var(--text-small);
    cursor: default;
  }

  .number {
    position: sticky;
    left: 0;
    z-index: 3;
    width: var(--gutter);
  }

  .letter {
    position: absolute;
    top: 0;
  }

  .selected {
    background: var(--color-accent-soft);
    color: var(--color-accent);
    font-weight: 600;
  }

  [data-resizes] {
    position: absolute;
    inset: 0 -1px 0 auto;
    width: 0.5rem;
    cursor: col-resize;
    touch-action: none;
  }
</style>
