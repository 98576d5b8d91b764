<!-- @component A column's values to tick, each with the number of rows that have it. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { Column } from "#shared/api/sheets.ts";
  import type { Cell } from "#shared/values/cell.ts";
  import { cellFormatter } from "#shared/values/format-cell.ts";
  import Button from "../ui/Button.svelte";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import SearchBox from "../ui/SearchBox.svelte";
  import { EMPTY_LABEL } from "./describe-clause.ts";
  import { fetchValues, sourceKey, type FilterSource } from "./filter-source.ts";

  interface Props {
    source: FilterSource;
    column: Column;
    ticked: Cell[];
    /** Answers whether the change was taken. */
    onchange: (ticked: Cell[]) => boolean;
  }

  const FIRST_SHOWN = 100;
  const MOST_SHOWN = 1_000;
  const LONGEST_LABEL = 200;

  let { source, column, ticked, onchange }: Props = $props();
  let match = $state("");
  let limit = $state(FIRST_SHOWN);

  const order = $derived(column.type === "text" ? "count" : "value");
  const found = latest(
    () => [sourceKey(source, column), match, limit],
    (signal) => fetchValues(source, column, { order, match, limit }, signal),
  );
  const format = $derived(cellFormatter(column));
  const labelOf = (cell: Cell) =>
    cell === null ? EMPTY_LABEL : format(cell).slice(0, LONGEST_LABEL);

  // A ticked value that the list lacks goes first, and stays when unticked so that nothing jumps.
  const entries = $derived.by((): { value: Cell; count?: number }[] => {
    const { values = [], total = 0 } = found.value ?? {};
    const unlisted = untrack(() => (match ? [] : [...new Set(ticked)]))
      .filter((cell) => !values.some(({ value }) => value === cell))
      .map((value) => ({ value, count: found.value && total === values.length ? 0 : undefined }));
    return [...unlisted, ...values];
  });
  const unseen = $derived(found.value ? found.value.total - found.value.values.length : 0);

  function toggle(box: HTMLInputElement, cell: Cell) {
    const next = box.checked ? [...ticked, cell] : ticked.filter((other) => other !== cell);
    if (!onchange(next)) box.checked = !box.checked;
  }

  const tickAll = () => onchange([...new Set([...ticked, ...entries.map(({ value }) => value)])]);
</script>

{#if column.type === "text"}
  <div class="search">
    <SearchBox label="Find a value" value={match} onsearch={(text: string) => (match = text)} />
  </div>
{/if}

<div class="values" role="group" aria-label="Values of {column.name}" aria-busy={found.isLoading}>
  {#if found.isLoading}<LoadingBar label="Loading the values" />{/if}
  {#if found.failure}<Failure text={found.failure} onretry={found.retry} />{/if}
  {#each entries as { value, count } (value)}
    <label title={labelOf(value)}>
      <input
        type="checkbox"
        checked={ticked.includes(value)}
        onchange={({ currentTarget }) => toggle(currentTarget, value)}
      />
      <span class={["value", value === null && "quiet"]}>{labelOf(value)}</span>
      <span class="quiet">{count?.toLocaleString()}</span>
    </label>
  {:else}
    {#if found.value}
      <p class="quiet">
        {match ? "No value has these words." : "The other filters leave no rows."}
      </p>
    {/if}
  {/each}
  {#if unseen > 0 && limit < MOST_SHOWN}
    <Button variant="quiet" onclick={() => (limit = MOST_SHOWN)}>Show more values</Button>
  {:else if unseen > 0}
    <p class="quiet">
      {unseen.toLocaleString()} more. {column.type === "text" ? "Search for them." : "Use a range."}
    </p>
  {/if}
</div>

{#if match && entries.length > 1 && unseen === 0}
  <Button onclick={tickAll}>Tick all {entries.length}</Button>
{/if}

<style>
  .search {
    display: flex;
  }

  .values {
    position: relative;
    min-height: 4rem;
    max-height: var(--checklist-height, 15rem);
    margin-inline: calc(-1 * var(--space-1));
    overflow-y: auto;
  }

  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: var(--row-height);
    padding: 0 var(--space-1);
    border-radius: 4px;
    cursor: pointer;

    &:hover {
      background: var(--color-hover);
    }
  }

  .value {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .quiet {
    color: var(--color-muted);
  }

  p {
    padding: var(--space-1);
  }
</style>
