<!-- @component A file's first rows as they were read, formatted as the grid would show them. -->
<script lang="ts">
  import type { Difference } from "#shared/api/refresh.ts";
  import { cellFormatter, isNumeric } from "#shared/values/format-cell.ts";

  let { sample }: { sample: Difference["sample"] } = $props();
  const titleId = $props.id();

  const columns = $derived(
    sample.columns.map((column) => ({
      ...column,
      numeric: isNumeric(column),
      display: cellFormatter(column),
    })),
  );
</script>

<div>
  <h3 id={titleId}>First rows of the file</h3>
  <!-- Only what takes the focus can be scrolled by keyboard. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="scroller" role="group" aria-labelledby={titleId} tabindex="0">
    <table aria-labelledby={titleId}>
      <thead>
        <tr>
          {#each columns as { id, name, numeric } (id)}
            <th scope="col" class={{ numeric }}>{name}</th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each sample.rows as cells, rowIndex (rowIndex)}
          <tr>
            {#each columns as { id, numeric, display }, index (id)}
              <td class={{ numeric }}>{display(cells[index])}</td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</div>

<style>
  .scroller {
    max-height: 12.5rem;
    margin-top: var(--space-2);
    overflow: auto;
    border: var(--border);
    border-radius: var(--radius);
  }

  table {
    width: 100%;
    border-collapse: collapse;
    font-size: var(--text-dense);
  }

  th,
  td {
    max-width: 16rem;
    padding: var(--space-1) var(--space-3);
    overflow: hidden;
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  th {
    position: sticky;
    top: 0;
    background: var(--color-hover);
    font-weight: 600;
  }

  td {
    border-top: var(--border);
  }

  .numeric {
    text-align: right;
  }
</style>
