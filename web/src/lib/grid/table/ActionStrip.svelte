<!--
@component A row's commands, laid over the end of the row under the pointer, or else of the active
one. It is outside the ARIA grid, whose rows hold nothing but cells.
-->
<script lang="ts">
  import Ellipsis from "@lucide/svelte/icons/ellipsis";
  import { MediaQuery } from "svelte/reactivity";
  import type { Position } from "../cursor/positions.ts";
  import { useGrid } from "../grid-context.ts";
  import type { MenuItem } from "../menus/menu.ts";
  import { rowCommands } from "../menus/row-commands.ts";

  /** `hovered` is the cell by which the pointer came into its row. */
  let { hovered }: { hovered?: Position } = $props();
  const grid = useGrid();
  const { cursor, viewport, columns, pins } = grid;

  const GAP = 4;
  const touchScreen = new MediaQuery("pointer: coarse");

  let box = $state.raw<{ top: number; left: number }>();

  const position = $derived(hovered ?? (cursor.isEngaged ? cursor.position : undefined));
  const row = $derived(position && grid.rowAt(position));
  const isInTheWay = $derived(viewport.isScrolling || grid.editor?.editing || pins.dragging);
  const commands = $derived(position && row ? rowCommands(grid, row, position.area) : []);
  const width = $derived((commands.length + 1) * viewport.rowHeight);
  const roomAfterColumns = $derived(viewport.width - (columns.width - viewport.left));
  const coversLastColumn = $derived(roomAfterColumns > -width && roomAfterColumns < width);
  const staysAside = $derived(touchScreen.current || (!hovered && coversLastColumn));

  /** After the last column where there is room, and never over the cell that the reader is on. */
  function leftOf({ column: id }: Position): number {
    const left = Math.min(columns.width - viewport.left + GAP, viewport.width - width - GAP);
    const column = columns.find(id);
    if (!column || column.isFixed) return left;
    const start = column.left - viewport.left;
    const isCovered = start + column.width > left && start - width - GAP >= 0;
    return isCovered ? Math.min(left, start - width - GAP) : left;
  }

  function topOf({ area, index }: Position): number | undefined {
    const { scroller, room, headHeight, rowHeight } = viewport;
    if (area === "body") {
      const top = viewport.topOf(index) - viewport.top;
      return top > -2 && top + rowHeight < room + 2 ? headHeight + top : undefined;
    }
    // Reading `room` also makes this follow a change of the grid's height.
    if (room === 0) return undefined;
    const selector = `[data-pins="${grid.id}"] [data-index="${index}"]`;
    const element = pins.firstDrawn <= index && scroller?.querySelector(selector);
    if (!element || !scroller) return undefined;
    return element.getBoundingClientRect().top - scroller.getBoundingClientRect().top;
  }

  /** Where it would only hide what the reader has come to see, it waits in a corner that the row is not in. */
  function corner(rowTop: number) {
    const { headHeight, room, rowHeight } = viewport;
    const lowest = headHeight + room - rowHeight - GAP;
    const isCovered = Math.abs(rowTop - lowest) < rowHeight;
    return {
      top: isCovered ? rowTop - rowHeight - GAP : lowest,
      left: viewport.width - width - GAP,
    };
  }

  $effect(() => {
    const top = position && row && !isInTheWay ? topOf(position) : undefined;
    if (!position || top === undefined) box = undefined;
    else box = staysAside ? corner(top) : { top, left: leftOf(position) };
  });

  /** The row's cell takes the focus first, since the strip may be gone when a dialog gives it back. */
  function run(command: (cell: HTMLElement) => void) {
    const { area, index, column } = position!;
    cursor.moveTo({ area, index, column }, "none");
    const rowSelector = `[data-grid="${grid.id}"][data-area="${area}"][data-index="${index}"]`;
    const selector = `${rowSelector} > [data-column="${CSS.escape(column)}"]`;
    const cell = viewport.scroller?.querySelector<HTMLElement>(selector);
    cell?.focus({ preventScroll: true });
    if (cell) command(cell);
  }

  function openMenu(anchor: HTMLElement) {
    run(() => (grid.menu = { kind: "row", position: cursor.position, anchor }));
  }
</script>

{#snippet button(
  { label, icon: Icon, destructive }: Omit<MenuItem, "run">,
  onclick: (button: HTMLElement) => void,
)}
  <button
    type="button"
    tabindex="-1"
    aria-label={label}
    title={label}
    class={{ destructive }}
    onclick={(event) => onclick(event.currentTarget)}
  >
    <Icon size={15} aria-hidden="true" />
  </button>
{/snippet}

{#if box && row}
  <div
    role="toolbar"
    aria-label="Row actions"
    style="top: {box.top}px; left: {box.left}px; --size: {viewport.rowHeight}px"
  >
    {#each commands as command (command.label)}
      {@render button(command, () => run(command.run))}
    {/each}
    {@render button({ label: "More for this row", icon: Ellipsis }, openMenu)}
  </div>
{/if}

<style>
  div {
    position: absolute;
    display: flex;
    border-radius: var(--radius);
    background: var(--color-raised);
    box-shadow:
      0 0 0 1px var(--color-line),
      0 1px 4px #00000029;
  }

  button {
    display: grid;
    place-items: center;
    width: var(--size);
    height: calc(var(--size) - 1px);
    padding: 0;
    border: none;
    border-radius: var(--radius);
    background: none;
    color: var(--color-muted);
    cursor: pointer;

    &:hover {
      background: var(--color-hover);
      color: var(--color-text);
    }

    &.destructive:hover {
      color: var(--color-danger);
    }
  }
</style>
