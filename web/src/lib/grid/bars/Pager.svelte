<!-- @component Turns pages. The page is typed rather than picked, since there may be 200,000. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import ChevronFirst from "@lucide/svelte/icons/chevron-first";
  import ChevronLast from "@lucide/svelte/icons/chevron-last";
  import ChevronLeft from "@lucide/svelte/icons/chevron-left";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import { DEFAULT_GRID_PAGE_SIZE } from "#shared/grid-limits.ts";
  import Button from "../../ui/Button.svelte";
  import { countOf, formatCount } from "../../values/format-quantity.ts";
  import { useGrid } from "../grid-context.ts";

  const SLIDER = { min: 5, max: 25, step: 5 };
  const USUAL_SIZES = [5, 10, 15, 20, 25, 50, 100, 500, 1000];
  const CONTINUOUS = 0;

  const grid = useGrid();
  const { query } = grid;

  const { page, pageCount, total } = $derived(query.paging);
  const size = $derived(query.pageSize ?? CONTINUOUS);
  const sizes = $derived(
    size && !USUAL_SIZES.includes(size)
      ? [...USUAL_SIZES, size].sort((a, b) => a - b)
      : USUAL_SIZES,
  );
  /** A small grid that shows all of its rows has nothing to turn. */
  const hasControls = $derived(!grid.props.fitRows || pageCount > 1);
  const items = $derived(countOf(total, "item"));

  function turnToTyped(input: HTMLInputElement) {
    // Separators are dropped, so that the count beside the field can be typed as it is written.
    const typed = Number.parseInt(input.value.replace(/[\s,.'’]/g, ""), 10);
    if (!Number.isNaN(typed)) query.goToPage(typed);
    input.value = String(query.page);
  }

  function stepOnArrow(event: KeyboardEvent) {
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    query.goToPage(page + (event.key === "ArrowUp" ? 1 : -1));
  }

  function resize({ currentTarget }: { currentTarget: HTMLInputElement | HTMLSelectElement }) {
    query.setPageSize(Number(currentTarget.value) || undefined);
  }
</script>

{#snippet turn(label: string, icon: LucideIcon, target: number)}
  <!-- Not `disabled`, which would drop the focus on reaching the last page. -->
  <Button
    variant="quiet"
    {label}
    {icon}
    aria-disabled={target === page || target < 1 || target > pageCount}
    onclick={() => query.goToPage(target)}
  />
{/snippet}

<p role="status">
  {size && hasControls
    ? `Page ${formatCount(page)} of ${formatCount(pageCount)} (${items})`
    : items}
</p>

{#if hasControls}
  <div
    role="group"
    aria-label="Pages"
    class={{ idle: pageCount === 1 && size >= DEFAULT_GRID_PAGE_SIZE }}
  >
    {#if size}
      <input
        type="range"
        aria-label="Page size"
        aria-valuetext={countOf(size, "row")}
        {...SLIDER}
        value={size}
        onchange={resize}
      />
    {/if}
    <select aria-label="Rows per page" value={size} onchange={resize}>
      {#each sizes as offered (offered)}
        <option value={offered}>{formatCount(offered)} per page</option>
      {/each}
      <option value={CONTINUOUS}>Continuous</option>
    </select>

    {#if size}
      {@render turn("First page", ChevronFirst, 1)}
      {@render turn("Previous page", ChevronLeft, page - 1)}
      <input
        class="page"
        aria-label="Page"
        inputmode="numeric"
        autocomplete="off"
        style:--digits={String(pageCount).length}
        value={page}
        onfocus={(event) => event.currentTarget.select()}
        onchange={(event) => turnToTyped(event.currentTarget)}
        onkeydown={stepOnArrow}
      />
      {@render turn("Next page", ChevronRight, page + 1)}
      {@render turn("Last page", ChevronLast, pageCount)}
    {/if}
  </div>
{/if}

<style>
  p {
    margin: 0;
    padding-inline: var(--space-1);
    white-space: nowrap;
  }

  div {
    display: flex;
    align-items: center;
  }

  select {
    margin-right: var(--space-1);
    border-color: transparent;
    background-color: var(--color-page);
    color: inherit;
    field-sizing: content;
  }

  [type="range"] {
    width: 5rem;
    padding: 0;
    border: none;
    background: none;
  }

  .page {
    width: calc(var(--digits) * 1ch + 1.5rem);
    min-height: calc(var(--control-height) - 4px);
    margin-inline: var(--space-1);
    text-align: center;
  }

  @container (width < 46rem) {
    [type="range"],
    .idle {
      display: none;
    }
  }

  @container (width < 42rem) {
    div {
      flex: 1;
      justify-content: end;
    }

    select {
      margin-right: auto;
    }
  }
</style>
