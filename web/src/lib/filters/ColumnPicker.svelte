<!-- @component Asks which column to filter by. -->
<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";

  let { columns, onpick }: { columns: Column[]; onpick: (column: Column) => void } = $props();
  let typed = $state("");

  const matches = $derived(
    columns.filter(({ name }) => name.toLowerCase().includes(typed.trim().toLowerCase())),
  );

  function pickFirst(event: SubmitEvent) {
    event.preventDefault();
    if (matches[0]) onpick(matches[0]);
  }
</script>

<form onsubmit={pickFirst}>
  <input aria-label="Find a column" placeholder="Find a column" bind:value={typed} />
</form>
<div role="group" aria-label="Columns">
  {#each matches as column (column.id)}
    <button type="button" onclick={() => onpick(column)}>{column.name}</button>
  {:else}
    <p>No column has that name.</p>
  {/each}
</div>

<style>
  input {
    width: 100%;
  }

  div {
    max-height: 16rem;
    margin-inline: calc(-1 * var(--space-1));
    overflow-y: auto;
  }

  button {
    display: block;
    width: 100%;
    height: var(--row-height);
    padding: 0 var(--space-2);
    overflow: hidden;
    border: none;
    border-radius: 4px;
    outline-offset: -2px;
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    text-overflow: ellipsis;
    white-space: nowrap;
    cursor: pointer;

    &:hover {
      background: var(--color-hover);
    }
  }

  p {
    padding: var(--space-1) var(--space-2);
    color: var(--color-muted);
  }
</style>
