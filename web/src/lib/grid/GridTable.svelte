<!-- @component One page of rows as an ARIA grid: one tab stop, with the keys moving the focus. -->
<script lang="ts">
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import { tick, untrack } from "svelte";
  import type { WorkbookFile } from "#shared/api/files.ts";
  import type { RowPage } from "#shared/api/rows.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import Picture from "../files/Picture.svelte";
  import { cellFormatter, isNumeric } from "../values/format-cell.ts";
  import CellDetail from "./CellDetail.svelte";
  import type { CellPictures } from "./cell-pictures.svelte.ts";
  import { abridge, flagReason } from "./cell-text.ts";
  import ColumnHeading from "./ColumnHeading.svelte";
  import { clampPosition, moveByKey, type CellPosition } from "./navigation.ts";
  import { cycleSort, parseSort } from "./sorting.ts";

  interface Props {
    sheet: Sheet;
    pictures: CellPictures;
    page: RowPage;
    /** Changes with the query, but not with the data. */
    place: string;
    sort: string;
    busy: boolean;
    selectedId?: number;
    onsort: (sort: string) => void;
    onselect: (id: number | undefined) => void;
  }

  let { sheet, pictures, page, place, sort, busy, selectedId, onsort, onselect }: Props = $props();
  const helpId = $props.id();

  let scroller: HTMLElement;
  let table: HTMLTableElement;
  let scrollerHeight = $state(0);
  let focused = $state.raw<CellPosition>({ row: 0, column: 0 });
  let detail = $state.raw<{ name: string; text: string; flag?: string; picture?: WorkbookFile }>();

  const columns = $derived(
    sheet.columns.map((column) => ({ ...column, display: cellFormatter(column) })),
  );
  const sortKeys = $derived(parseSort(sort));
  const flagged = $derived(new Set(page.flagged.map(({ _id, column }) => `${_id}/${column}`)));
  const rowsBefore = $derived((page.page - 1) * page.pageSize);
  const last = $derived({ row: page.rows.length, column: columns.length });
  const active = $derived(clampPosition(focused, last));
  const selectedIndex = $derived(page.rows.findIndex((row) => row._id === selectedId));
  const selectionKey = $derived(selectedIndex >= 0 && JSON.stringify([place, selectedId]));
  const isHidden = $derived(scrollerHeight === 0);

  const tabIndex = (row: number, column: number) =>
    active.row === row && active.column === column ? 0 : -1;

  function sortDirection(column: string) {
    // ARIA allows one sorted column. The others tell their rank in their heading's text.
    if (sortKeys[0]?.column !== column) return undefined;
    return sortKeys[0].descending ? "descending" : "ascending";
  }

  function cellOf({ target }: Event) {
    return target instanceof Element ? target.closest<HTMLTableCellElement>("td, th") : null;
  }

  async function onfocusin(event: FocusEvent) {
    const cell = cellOf(event);
    if (!(cell?.parentElement instanceof HTMLTableRowElement)) return;
    focused = { row: cell.parentElement.rowIndex, column: cell.cellIndex };
    detail = detailOf(cell);
    await tick();
    if (cell.matches(":focus-visible"))
      cell.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** What the cell has no room for: the rest of its text, its picture, or why it is flagged. */
  function detailOf(cell: HTMLTableCellElement) {
    const column = columns[focused.column - 1];
    const row = page.rows[focused.row - 1];
    if (!column || !row) return undefined;

    const text = column.display(row[column.id]);
    const flag = flagged.has(`${row._id}/${column.id}`) ? flagReason(column) : undefined;
    const isCut = text.includes("\n") || cell.scrollWidth > cell.clientWidth;
    const picture = pictures.find(row[column.id]);
    return flag || isCut || picture ? { name: column.name, text, flag, picture } : undefined;
  }

  /** Sorts by the active heading, or selects the active row. */
  function activate({ shiftKey }: MouseEvent | KeyboardEvent) {
    const column = columns[active.column - 1];
    if (active.row > 0) onselect(page.rows[active.row - 1]?._id);
    else if (column) onsort(cycleSort(sort, column.id, shiftKey));
  }

  function onclick(event: MouseEvent) {
    // Assistive technology can click a cell without giving it the focus.
    cellOf(event)?.focus({ preventScroll: true });
    activate(event);
  }

  function onkeydown(event: KeyboardEvent) {
    // Alt with an arrow is the browser's Back and Forward.
    if (event.altKey) return;
    const rowHeight = table.rows[0]?.offsetHeight ?? scrollerHeight;
    const rowsInView = Math.max(Math.floor(scrollerHeight / rowHeight) - 2, 1);
    const target = moveByKey(event, active, last, rowsInView);

    if (target) table.rows[target.row]?.cells[target.column]?.focus({ preventScroll: true });
    else if (event.key === "Enter" || event.key === " ") activate(event);
    else if (event.key === "Escape") onselect(undefined);
    else return;
    event.preventDefault();
  }

  // Another query starts at its top, while new data leaves the reader where they are.
  $effect(() => {
    if (place) scroller.scrollTop = 0;
  });

  // Columns keep their width, so that paging does not shift them.
  $effect(() => {
    if (page.rows.length === 0) return;
    detail = undefined;
    const headings = [...table.querySelectorAll<HTMLElement>("thead th:not(.row-number)")];
    // In whole pixels, or the headings lose their borders once they stick.
    const widths = headings.map((heading) => Math.ceil(heading.getBoundingClientRect().width));
    headings.forEach((heading, index) => (heading.style.minWidth = `${widths[index]}px`));
  });

  $effect(() => {
    if (!selectionKey || isHidden) return;
    const row = table.rows[untrack(() => selectedIndex) + 1];
    if (row) untrack(() => scrollRowIntoView(row));
  });

  function scrollRowIntoView(row: HTMLTableRowElement) {
    const top = row.offsetTop - row.offsetHeight - scroller.scrollTop;
    const room = scroller.clientHeight - 2 * row.offsetHeight;
    if (top < 0 || top > room) scroller.scrollTop += top - room / 2;
  }
</script>

<div
  class={["scroller", { empty: page.rows.length === 0 }]}
  style:--digits={(rowsBefore + page.rows.length).toLocaleString().length}
  bind:this={scroller}
  bind:clientHeight={scrollerHeight}
>
  <table
    role="grid"
    aria-label={sheet.name}
    aria-describedby={helpId}
    aria-readonly="true"
    aria-busy={busy}
    aria-rowcount={page.total + 1}
    bind:this={table}
    {onfocusin}
    {onclick}
    {onkeydown}
  >
    <thead>
      <tr aria-rowindex={1}>
        <th scope="col" class="row-number" tabindex={tabIndex(0, 0)}>
          <span class="visually-hidden">Row</span>
        </th>
        {#each columns as column, index (column.id)}
          <th
            scope="col"
            class={{ numeric: isNumeric(column) }}
            aria-sort={sortDirection(column.id)}
            tabindex={tabIndex(0, index + 1)}
          >
            <ColumnHeading {column} {sortKeys} />
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      <!-- Keyed by place, so that the focused cell outlives a change of page. -->
      {#each page.rows as row, rowIndex (rowIndex)}
        <tr aria-rowindex={rowsBefore + rowIndex + 2} aria-selected={rowIndex === selectedIndex}>
          <th scope="row" class="row-number" tabindex={tabIndex(rowIndex + 1, 0)}>
            {(rowsBefore + rowIndex + 1).toLocaleString()}
          </th>
          {#each columns as column, index (column.id)}
            {const isFlagged = $derived(flagged.has(`${row._id}/${column.id}`))}
            {const picture = $derived(pictures.find(row[column.id]))}
            <td
              role="gridcell"
              class={{
                numeric: isNumeric(column),
                text: column.type === "text" || isFlagged,
                flagged: isFlagged,
              }}
              title={isFlagged ? flagReason(column) : undefined}
              tabindex={tabIndex(rowIndex + 1, index + 1)}
            >
              {#if isFlagged}<TriangleAlert size={13} role="img" aria-label="Flagged:" />{/if}
              {#if picture}
                <span class="picture"><Picture source={pictures.source} file={picture} /></span>
              {/if}
              {abridge(column.display(row[column.id]))}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
{#if detail}<CellDetail {...detail} source={pictures.source} />{/if}
<p id={helpId} hidden>
  Enter sorts by a heading or selects a row. Shift and Enter adds a column to the sort.
</p>

<style>
  .scroller {
    --number-width: round(up, var(--digits) * 1ch + 1.5rem, 1px);

    position: relative;
    flex: 1;
    overflow: auto;
    font-size: var(--text-dense);
    /* Keeps the focused cell clear of the heading and the row numbers, which stay in place. */
    scroll-padding: calc(var(--row-height) + 4px) 0 0 var(--number-width);

    &.empty {
      flex: none;
    }
  }

  table {
    border-spacing: 0;
  }

  th,
  td {
    height: var(--row-height);
    padding: 0 0.625rem;
    border-right: var(--border);
    border-bottom: var(--border);
    text-align: left;
    white-space: nowrap;
    cursor: default;

    &:focus {
      outline: var(--focus-ring);
      outline-offset: -2px;
    }
  }

  th {
    position: sticky;
    background: var(--color-page);
  }

  thead th {
    top: 0;
    z-index: 1;
    height: calc(var(--row-height) + 4px);
    font-weight: 600;
    user-select: none;

    &:not(.row-number):hover {
      background: var(--color-hover);
      cursor: pointer;
    }

    &.row-number {
      z-index: 2;
    }
  }

  .row-number {
    left: 0;
    min-width: var(--number-width);
    color: var(--color-muted);
    font-weight: 400;
    text-align: right;
  }

  .numeric {
    text-align: right;
  }

  /* Only text is ever cut: a number or a date always has the room that it needs. */
  .text {
    max-width: min(22rem, 70cqw);
    overflow: hidden;
    text-overflow: ellipsis;
  }

  /* It overflows a box of no height, so that it never makes its row taller. */
  .picture {
    --picture-height: calc(var(--row-height) - 6px);
    --picture-width: var(--row-height);

    display: inline-flex;
    align-items: center;
    height: 0;
    margin: -2px var(--space-1) 0 0;
    vertical-align: middle;
  }

  tbody tr:hover > * {
    background: var(--color-hover);
  }

  tbody tr[aria-selected="true"] {
    > * {
      background: var(--color-accent-soft);
    }

    > th {
      box-shadow: inset 3px 0 var(--color-accent);
      color: var(--color-text);
      font-weight: 600;
    }
  }

  .flagged {
    background: var(--color-warning-soft);
    color: var(--color-warning);

    :global(svg) {
      vertical-align: -2px;
    }
  }
</style>
