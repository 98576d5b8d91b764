<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";
  import type { Item } from "#shared/templates/values.ts";
  import { valueText } from "../item-text.ts";

  let { columns, item }: { columns: readonly Column[]; item: Item } = $props();
</script>

<dl>
  {#each columns as column (column.id)}
    <dt>{column.name}</dt>
    <dd>{valueText(column, item[column.id]) || "–"}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: fit-content(8rem) minmax(0, 1fr);
    gap: 1px var(--space-3);
    margin: 0;
    font-size: var(--text-small);
  }

  dt {
    color: var(--color-muted);
  }

  dt,
  dd {
    margin: 0;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
