<!-- @component A menu for each of some columns. What they let through is the panel's pick. -->
<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import { untrack } from "svelte";
  import type { Column, Sheet } from "#shared/api/sheets.ts";
  import type { FilterDefinition } from "#shared/api/views/dashboard.ts";
  import { readClauses } from "../../filters/clauses.ts";
  import ColumnFilterMenu from "../../filters/ColumnFilterMenu.svelte";
  import { describeClause } from "../../filters/describe-clause.ts";
  import Failure from "../../ui/Failure.svelte";
  import LoadingBar from "../../ui/LoadingBar.svelte";
  import type { ViewProps } from "../../views/view-props.ts";
  import { shownSheet } from "./shown-sheet.svelte.ts";

  let { scopes, picked, onpick, ...props }: ViewProps<FilterDefinition> = $props();
  let menu = $state.raw<{ anchor: HTMLElement; column: Column }>();

  // svelte-ignore state_referenced_locally
  const fetched = shownSheet(props);
  const filter = $derived(picked?.filter ?? "");

  function pick({ id, columns }: Sheet, next: string) {
    const label = readClauses(next, columns).map(describeClause).join(", ");
    onpick?.(next ? { sheet: id, filter: next, label } : undefined);
  }
</script>

<div class="filters">
  {#if fetched.value}
    {const sheet = $derived(fetched.value)}
    {const clauses = $derived(readClauses(filter, sheet.columns))}
    {#each sheet.columns.filter( ({ id }) => props.definition.columns.includes(id) ) as column (column.id)}
      {const clause = $derived(clauses.find(({ test }) => test?.column.id === column.id))}
      <button
        class={{ set: clause }}
        aria-haspopup="dialog"
        onclick={(event) => (menu = { anchor: event.currentTarget, column })}
      >
        <span>{clause ? describeClause(clause) : `${column.name}: any`}</span>
        <ChevronDown size={14} aria-hidden="true" />
      </button>
    {:else}
      <p>Choose its columns in the panel's settings.</p>
    {/each}

    {#key menu}
      {#if menu}
        {const opened = untrack(() => menu!)}
        {const others = $derived({ filter: scopes?.[sheet.id] })}
        <ColumnFilterMenu
          {...opened}
          source={{ api: props.api, workbook: props.workbook.id, sheet, others }}
          {filter}
          onchange={(next: string) => pick(sheet, next)}
          onclose={() => menu === opened && (menu = undefined)}
        />
      {/if}
    {/key}
  {:else if fetched.failure}
    <Failure text={fetched.failure} onretry={fetched.retry} />
  {:else}
    <LoadingBar label="Loading the filter" />
  {/if}
</div>

<style>
  .filters {
    position: absolute;
    inset: 0;
    display: flex;
    flex-wrap: wrap;
    align-content: start;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-4);
    overflow-y: auto;
    font-size: var(--text-dense);
  }

  .filters > button {
    display: flex;
    flex: 1 1 6rem;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-1);
    min-width: 0;
    height: var(--control-height);
    padding: 0 var(--space-2);
    border: 1px solid var(--color-control-line);
    border-radius: var(--radius);
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;

    &.set {
      border-color: var(--color-accent);
      background: var(--color-accent-soft);
    }
  }

  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  p {
    color: var(--color-muted);
  }
</style>
