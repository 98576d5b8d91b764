<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";

  let { columns }: { columns: Column[] } = $props();
</script>

<table>
  <thead>
    <tr><th>Id</th><th>Name</th><th>Type</th></tr>
  </thead>
  <tbody>
    {#each columns as { id, name, type, formula } (id)}
      <tr>
        <td><code>{id}</code></td>
        <td>{name}</td>
        <td class="type">{type}{formula === undefined ? "" : ", computed"}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: var(--text-dense);
    table-layout: fixed;
  }

  th,
  td {
    padding: var(--space-1) var(--space-2) var(--space-1) 0;
    border-bottom: var(--border);
    text-align: left;
    vertical-align: baseline;
    overflow-wrap: anywhere;
  }

  th:last-child {
    width: 5.5rem;
  }

  th,
  .type {
    color: var(--color-muted);
  }

  th {
    font-weight: 500;
  }

  code {
    font-family: ui-monospace, Menlo, Consolas, monospace;
  }
</style>
