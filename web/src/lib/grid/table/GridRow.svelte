<!-- @component A row of any kind. Its cells stay the same elements while what they show changes. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { PIN_BUTTON, ROW_NUMBER } from "../columns/grid-columns.svelte.ts";
  import type { Area } from "../cursor/positions.ts";
  import { useGrid } from "../grid-context.ts";
  import PinButton from "../pins/PinButton.svelte";
  import { cellLook } from "./cell-look.ts";
  import CellValue from "./CellValue.svelte";
  import ColumnHeading from "./ColumnHeading.svelte";
  import { headingAttributes } from "./heading-attributes.ts";
  import RowHeading from "./RowHeading.svelte";
  import SummaryValue from "./SummaryValue.svelte";

  interface Props {
    area: Area;
    index: number;
    /** Its offset in the body, in pixels. Other rows follow each other. */
    top?: number;
  }

  let { area, index, top }: Props = $props();
  const grid = useGrid();
  const { columns, cursor, selection, lines, pins, query } = grid;

  const line = $derived(area === "body" ? lines.at(index) : undefined);
  const group = $derived(line?.kind === "group" ? line.group : undefined);
  const row = $derived(line?.kind === "row" ? line.row : grid.rowAt({ area, index }));
  const rowId = $derived(area === "new" ? "new" : row?._id);
  const isSelected = $derived(row && selection.has(row._id));
  const hasCellRange = $derived(isSelected && selection.hasCellRange);
  const isCopy = $derived(area === "body" && row && pins.has(row._id));
  const tree = $derived(query.isGrouped ? line : undefined);

  const cursorColumn = $derived(
    cursor.position.area === area && cursor.position.index === index
      ? cursor.position.column
      : undefined,
  );
  /** A pinned row and its copy share an id, and the editor is in the one with the cursor. */
  const editing = $derived.by(() => {
    const address = grid.editor?.editing;
    if (!address || address.rowId !== rowId) return undefined;
    const isOtherTwin = cursorColumn === undefined && cursor.row?._id === rowId;
    return isOtherTwin || (isCopy && cursorColumn === undefined) ? undefined : address;
  });
</script>

<div
  role="row"
  class={[
    "row",
    area,
    {
      group,
      copy: isCopy,
      engaged: cursorColumn && cursor.isEngaged,
      editing,
      dragged: row && pins.dragging?.id === row._id,
    },
  ]}
  style:top={top === undefined ? undefined : `${top}px`}
  aria-rowindex={grid.rowIndexOf({ area, index })}
  aria-selected={isSelected}
  aria-busy={line?.kind === "pending" || undefined}
  aria-expanded={tree?.kind === "group" ? tree.isOpen : undefined}
  aria-level={tree && tree.depth + 1}
  aria-posinset={tree && tree.position + 1}
  aria-setsize={tree?.siblings}
  data-grid={grid.id}
  data-area={area}
  data-index={index}
>
  {#each columns.drawn as column (column.id)}
    {const { id } = untrack(() => column)}
    {const look = $derived(cellLook(grid, column, row, rowId))}
    {const heading = $derived(area === "head" ? headingAttributes(grid, column) : undefined)}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div
      role={area === "head" ? "columnheader" : id === ROW_NUMBER ? "rowheader" : "gridcell"}
      class={editing?.column === id ? `${look.classes} open` : look.classes}
      style="left: {column.left}px; width: {column.width}px"
      tabindex={id === cursorColumn && editing?.column !== id ? 0 : -1}
      title={look.title}
      aria-colindex={column.index + 1}
      aria-selected={(hasCellRange && selection.covers(row!._id, id)) || undefined}
      aria-invalid={look.isInvalid || undefined}
      aria-label={heading?.label}
      aria-sort={heading?.sort}
      data-column={id}
      data-cursor={id === cursorColumn ? grid.id : undefined}
    >
      {#if look.isPlain && editing?.column !== id}
        {look.text}
      {:else if area === "head"}
        <ColumnHeading {column} />
      {:else if id === ROW_NUMBER}
        <RowHeading {area} {line} {row} />
      {:else if editing?.column === id}
        <div class="editor" data-inert-to-grid>{@render grid.editor?.editor(editing)}</div>
      {:else if id === PIN_BUTTON}
        {#if row}<PinButton {row} />{/if}
      {:else if rowId}
        <CellValue {column} {row} {look} />
      {:else if line?.kind === "pending"}
        <span class="placeholder"></span>
      {:else}
        <SummaryValue {column} {group} />
      {/if}
    </div>
  {/each}
</div>

<style>
  .row {
    --row-background: var(--color-surface);

    position: relative;
    display: flex;
    height: var(--line-height);
    user-select: none;

    &.body {
      position: absolute;
      inset-inline: 0;
    }

    &.editing {
      z-index: 2;
    }

    @media (hover: hover) {
      &:is(.body, .pins):hover {
        --row-background: var(--color-hover);
      }
    }

    &[aria-selected="true"]:is(.body, .pins) {
      --row-background: var(--color-accent-soft);
    }
  }

  .cell {
    position: absolute;
    box-sizing: border-box;
    flex: none;
    height: 100%;
    padding: 0 0.625rem;
    overflow: hidden;
    border-right: var(--border);
    border-bottom: var(--border);
    outline: none;
    background: var(--row-background);
    line-height: calc(var(--line-height) - 1px);
    text-overflow: ellipsis;
    white-space: nowrap;
    cursor: default;
  }

  .cell:focus,
  .engaged:not(.head) > [data-cursor] {
    outline: var(--grid-active-border-width, 2px) var(--grid-active-border-style, solid)
      var(--grid-active-border-color, var(--color-accent));
    outline-offset: calc(-1 * var(--grid-active-border-width, 2px));
  }

  .head > .cell:focus:not(:focus-visible) {
    outline: none;
  }

  .fixed {
    position: sticky;
    z-index: 1;
  }

  .edge {
    box-shadow: var(--fixed-edge);
  }

  .numeric {
    text-align: right;
  }

  .bare,
  .number {
    padding: 0;
  }

  .number {
    background: var(--color-page);
    color: var(--color-muted);
  }

  [aria-selected="true"] > .number {
    background: var(--row-background);
    box-shadow: inset 3px 0 var(--color-accent);
    color: var(--color-text);
    font-weight: 600;
  }

  /* A finger on these drags the row. Anywhere else it scrolls. */
  :is(.pins, [aria-selected="true"]) > .number {
    cursor: grab;
    touch-action: none;
  }

  .cell[aria-selected="true"]:not(.number) {
    background: color-mix(in srgb, var(--color-accent) 14%, var(--color-accent-soft));
    color: var(--color-text);
  }

  .head,
  .group,
  .summary {
    --row-background: var(--color-page);

    font-weight: 600;
  }

  .head {
    height: calc(var(--line-height) + 4px);
    background: var(--color-page);
    box-shadow: inset 0 -1px var(--color-line);

    > .cell {
      padding: 0;
    }
  }

  .group > .cell {
    border-right-color: transparent;
    background: var(--row-background);
    color: var(--color-text);
    cursor: pointer;
  }

  .summary {
    border-top: var(--border);
    background: var(--color-page);

    > .cell {
      border-bottom: none;
    }

    > .cell:not(.number):hover {
      background: var(--color-hover);
      cursor: pointer;
    }
  }

  .new > .cell {
    border-bottom-color: var(--color-control-line);
    border-bottom-style: dashed;
  }

  /* Dimmed by colour and not by opacity, so that it keeps its contrast. */
  .copy,
  .default,
  .saving {
    color: var(--color-muted);
    font-style: italic;
  }

  .dragged {
    opacity: 0.5;
  }

  .cell.flagged {
    background: var(--color-warning-soft);
    color: var(--color-warning);
  }

  .cell:is(.failed, .invalid) {
    background: var(--color-danger-soft);
    color: var(--color-danger);
  }

  .cell.open {
    z-index: 2;
    overflow: visible;
    color: var(--color-text);
    font-style: normal;
    line-height: normal;
    user-select: text;
  }

  .editor {
    display: contents;
  }

  .placeholder {
    display: inline-block;
    width: 60%;
    height: 0.5rem;
    border-radius: 0.25rem;
    background: var(--color-hover);
  }
</style>
