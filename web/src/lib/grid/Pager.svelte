<!-- @component Turns pages. The page is typed rather than picked, since there may be 200,000. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import ChevronFirst from "@lucide/svelte/icons/chevron-first";
  import ChevronLast from "@lucide/svelte/icons/chevron-last";
  import ChevronLeft from "@lucide/svelte/icons/chevron-left";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import type { RowPage } from "#shared/api/rows.ts";
  import Button from "../ui/Button.svelte";
  import { countOf } from "../values/format-quantity.ts";

  interface Props {
    /** The page asked for, which runs ahead of `shown` so that quick clicks add up. */
    page: number;
    pageSize: number;
    shown: RowPage;
    onchange: (change: { page: number; pageSize?: number }) => void;
  }

  const USUAL_SIZES = [25, 50, 100, 500, 1000];

  let { page, pageSize, shown, onchange }: Props = $props();

  const sizes = $derived([...new Set([...USUAL_SIZES, pageSize])].sort((a, b) => a - b));
  const rowsBefore = $derived((shown.page - 1) * shown.pageSize);

  const existing = (target: number) => Math.min(Math.max(target, 1), shown.pageCount);

  function turnTo(target: number) {
    if (existing(target) !== page) onchange({ page: existing(target) });
  }

  function turnToTyped(input: HTMLInputElement) {
    // Separators are dropped, so that the count beside the field can be typed as it is written.
    const typed = Number.parseInt(input.value.replace(/[\s,.']/g, ""), 10);
    const target = Number.isNaN(typed) ? page : existing(typed);
    input.value = String(target);
    turnTo(target);
  }

  /** The first row on show stays on show. */
  function resize(size: number) {
    onchange({ pageSize: size, page: Math.floor(rowsBefore / size) + 1 });
  }
</script>

{#snippet turn(label: string, icon: LucideIcon, target: number)}
  <!-- Not `disabled`, which would drop the focus on reaching the last page. -->
  <Button
    variant="quiet"
    {label}
    {icon}
    aria-disabled={existing(target) === page}
    onclick={() => turnTo(target)}
  />
{/snippet}

<nav aria-label="Pages">
  <p role="status">
    <span class="range">
      {(rowsBefore + 1).toLocaleString()}–{(rowsBefore + shown.rows.length).toLocaleString()} of
    </span>
    {countOf(shown.total, "row")}
  </p>

  <select
    aria-label="Rows per page"
    value={pageSize}
    onchange={(event) => resize(Number(event.currentTarget.value))}
  >
    {#each sizes as size (size)}
      <option value={size}>{size.toLocaleString()} per page</option>
    {/each}
  </select>

  <div class="turning">
    {@render turn("First page", ChevronFirst, 1)}
    {@render turn("Previous page", ChevronLeft, page - 1)}
    <input
      aria-label="Page"
      inputmode="numeric"
      autocomplete="off"
      style:--digits={String(shown.pageCount).length}
      value={page}
      onfocus={(event) => event.currentTarget.select()}
      onchange={(event) => turnToTyped(event.currentTarget)}
    />
    <span class="page-count">of {shown.pageCount.toLocaleString()}</span>
    {@render turn("Next page", ChevronRight, page + 1)}
    {@render turn("Last page", ChevronLast, shown.pageCount)}
  </div>
</nav>

<style>
  nav {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: end;
    gap: 0 var(--space-3);
    padding: var(--space-1) var(--space-2) var(--space-1) var(--space-3);
    border-top: var(--border);
    background: var(--color-page);
    color: var(--color-muted);
    font-size: var(--text-dense);
    white-space: nowrap;
  }

  p {
    margin-right: auto;
  }

  select {
    border-color: transparent;
    background-color: var(--color-page);
    color: inherit;
    field-sizing: content;
  }

  .turning {
    display: flex;
    align-items: center;
  }

  input {
    width: calc(var(--digits) * 1ch + 1.5rem);
    min-height: calc(var(--control-height) - 4px);
    margin-left: var(--space-1);
    text-align: center;
  }

  .page-count {
    padding: 0 var(--space-1) 0 var(--space-2);
  }

  @container (width < 34rem) {
    .range,
    select {
      display: none;
    }
  }
</style>
