<script lang="ts">
  import type { Snippet } from "svelte";
  import { printAddress } from "#shared/formulas/addresses.ts";
  import type { CellSheet } from "./cell-sheet.svelte.ts";
  import { countUp, holds } from "./rectangles.ts";
  import { isRightAligned, noteOn, shownText } from "./shown.ts";

  interface Props {
    cells: CellSheet;
    row: number;
    column: number;
    /** Set for the active cell. */
    id?: string;
    editor?: Snippet;
  }

  const FURTHEST_RUN = 8;

  let { cells, row, column, id, editor }: Props = $props();

  const { viewport, store } = $derived(cells);
  const at = $derived({ row, column });
  const cell = $derived(store.at(at));
  const held = $derived(cells.writer.heldAt(at));
  const note = $derived(held ? held.fault?.text : cell && noteOn(cell));
  const text = $derived(held?.typed ?? (cell ? shownText(cell) : ""));

  /** Text outside the table runs on over the empty cells to its right, as a title must. */
  const run = $derived.by(() => {
    if (cell?.part !== "outside" || typeof cell.value !== "string" || note) return undefined;
    const last = Math.min(column + FURTHEST_RUN, viewport.bounds.right);
    const stop = countUp(column + 1, last).find((next) => {
      const beside = store.at({ row, column: next });
      return beside?.value !== null || beside.part !== "outside";
    });
    return viewport.leftOf(stop ?? last + 1) - viewport.leftOf(column);
  });
</script>

<div
  {id}
  role="gridcell"
  tabindex="-1"
  aria-colindex={column - viewport.bounds.left + 2}
  aria-selected={holds(cells.selection.range, at)}
  aria-invalid={note !== undefined || undefined}
  title={note}
  data-ref={printAddress(at)}
  class={[
    cell?.part,
    {
      active: id,
      right: cell && !held && isRightAligned(cell),
      waiting: !cell || (held && !held.fault),
      noted: note,
      faulty: held ? held.fault : cell?.flagged && (!cell.problem || cell.problem.path),
      runs: run,
    },
  ]}
  style:left="{viewport.leftOf(column)}px"
  style:width="{viewport.widthOf(column)}px"
>
  {#if editor}
    {@render editor()}
  {:else if text}
    <span style:max-width={run && `${run - 1}px`}>{text}</span>
  {/if}
</div>

<style>
  div {
    position: absolute;
    top: 0;
    display: flex;
    align-items: center;
    height: 100%;
    border-right: var(--border);
    border-bottom: var(--border);
    outline: none;
    cursor: cell;
  }

  span {
    padding: 0 var(--space-2);
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
    pointer-events: none;
  }

  .runs span {
    z-index: 1;
    flex: none;
  }

  .right {
    justify-content: end;
  }

  .header {
    background: var(--color-hover);
    font-weight: 600;
  }

  .waiting {
    color: var(--color-muted);
  }

  .noted {
    --mark: var(--color-warning);
    background-image: linear-gradient(135deg, var(--mark) 5px, transparent 0);
  }

  .faulty {
    --mark: var(--color-danger);
    color: var(--color-danger);
  }

  [aria-selected="true"]:not(.active) {
    background-color: var(--color-accent-soft);
  }
</style>
