<script lang="ts">
  import ArrowDown from "@lucide/svelte/icons/arrow-down";
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import Funnel from "@lucide/svelte/icons/funnel";
  import { isNumeric } from "#shared/values/format-cell.ts";
  import PrivateMark from "../../access/PrivateMark.svelte";
  import { ROW_NUMBER, type GridColumn } from "../columns/grid-columns.svelte.ts";
  import { useGrid } from "../grid-context.ts";
  import { dragEdge } from "../input/drags.ts";
  import { groupsAround } from "../lines/group-label.ts";
  import CellButton from "./CellButton.svelte";

  let { column }: { column: GridColumn } = $props();
  const grid = useGrid();
  const { query, columns } = grid;

  const { id, name, data, unbound } = $derived(column);
  const rank = $derived(query.sortKeys.findIndex((key) => key.column === id));
  const Arrow = $derived(query.sortKeys[rank]?.descending ? ArrowDown : ArrowUp);
  const isFiltered = $derived(grid.props.filteredColumns?.includes(id));
  const drop = $derived(
    columns.moving?.target === id && columns.moving.id !== id && columns.moving.side,
  );

  /** The heading takes the focus, so that it has it again when the menu closes. */
  function headingOf(button: HTMLElement): HTMLElement {
    const heading = button.closest<HTMLElement>("[data-column]")!;
    heading.focus({ preventScroll: true });
    return heading;
  }
</script>

{#if data ?? unbound}
  <div
    class={[
      "heading",
      drop,
      { numeric: data && isNumeric(data), moving: columns.moving?.id === id },
    ]}
  >
    <span class="label">
      {#if data?.formula}<span class="formula" title={data.formula}>ƒ</span>{/if}
      <span class="name" title={name}>{name}</span>{#if data}<PrivateMark part={data} />{/if}
      {#if rank >= 0}
        <span class="order">
          <Arrow size={14} aria-hidden="true" />
          {#if query.sortKeys.length > 1}{rank + 1}{/if}
        </span>
      {/if}
    </span>
    {#if isFiltered && data}
      <CellButton
        label="Change the filter"
        icon={Funnel}
        isOn
        onpress={(button: HTMLElement) => grid.props.onfilter?.(data, headingOf(button))}
      />
    {/if}
    <CellButton
      label="Column menu"
      icon={ChevronDown}
      aria-haspopup="menu"
      onpress={(button: HTMLElement) => {
        grid.menu = { kind: "column", column: id, anchor: headingOf(button) };
      }}
    />
  </div>
  <!-- For the pointer alone: the menu and the keys resize too. -->
  <div
    class={["edge", { active: columns.resizing?.id === id }]}
    role="presentation"
    data-inert-to-grid
    onpointerdown={(event) => dragEdge(grid, event, column)}
    ondblclick={() => columns.fit(column)}
  ></div>
{:else}
  <span class="visually-hidden">{name}</span>
  {#if id === ROW_NUMBER && query.isGrouped}
    <div class="around"><span class="name">{groupsAround(grid)}</span></div>
  {/if}
{/if}

<style>
  .heading {
    display: flex;
    align-items: center;
    height: 100%;
    padding: 0 5px 0 0.625rem;
    cursor: pointer;

    &:hover,
    &.moving {
      background: var(--color-hover);
    }
  }

  .around {
    display: flex;
    align-items: center;
    height: 100%;
    padding: 0 0.625rem;
  }

  .before {
    box-shadow: inset 3px 0 var(--color-accent);
  }

  .after {
    box-shadow: inset -3px 0 var(--color-accent);
  }

  .label {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 2px;
    min-width: 0;
  }

  .numeric .label {
    justify-content: end;
  }

  .numeric .order {
    order: -1;
  }

  .name {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .formula {
    padding-right: 3px;
    color: var(--color-accent);
    font-style: italic;
  }

  .order {
    display: flex;
    align-items: center;
    color: var(--color-accent);
    font-size: var(--text-small);
  }

  .edge {
    position: absolute;
    inset: 0 0 0 auto;
    width: 6px;
    cursor: col-resize;
    touch-action: none;

    &:hover,
    &.active {
      box-shadow: inset -2px 0 var(--color-accent);
    }

    @media (pointer: coarse) {
      width: 10px;
    }
  }
</style>
