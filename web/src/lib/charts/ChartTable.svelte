<!-- @component A chart's values as a table. -->
<script lang="ts">
  import type { Table } from "#shared/charts/picture.ts";

  let { table, label }: { table: Table; label: string } = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div role="group" aria-label="Table" tabindex="0">
  <table aria-label={label}>
    <thead>
      <tr>
        {#each table.headings as heading, index (index)}<th scope="col">{heading}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows as [name, ...cells], index (index)}
        <tr>
          <th scope="row">{name}</th>
          {#each cells as cell, place (place)}<td>{cell}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    overflow: auto;
    outline-offset: -2px;
  }

  table {
    min-width: min(100%, 28rem);
    border-spacing: 0;
    font-size: var(--text-dense);
  }

  th,
  td {
    padding: var(--space-1) var(--space-2);
    border-bottom: var(--border);
    text-align: end;
    white-space: nowrap;
  }

  th:first-child {
    max-width: 20rem;
    overflow: hidden;
    text-align: start;
    text-overflow: ellipsis;
  }

  thead th {
    position: sticky;
    top: 0;
    background: var(--color-surface);
    font-weight: 600;
  }

  tbody th {
    font-weight: normal;
  }
</style>
