<!-- @component A row at a glance: what it is called, and its first few values. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { Snippet } from "svelte";
  import type { Row } from "#shared/api/rows.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import Button from "../ui/Button.svelte";
  import { cellFormatter } from "../values/format-cell.ts";

  interface Props {
    sheet: Sheet;
    row: Row;
    onclose: () => void;
    children: Snippet;
  }

  const NAMING_COLUMN = /(^|_)(name|title|place|label)$/;
  const MOST_VALUES = 4;

  let { sheet, row, onclose, children }: Props = $props();

  const filled = $derived.by(() => {
    const placing = Object.values(sheet.geometry ?? {});
    return sheet.columns.filter(({ id }) => row[id] !== null && !placing.includes(id));
  });
  const naming = $derived(
    filled.find(({ id }) => NAMING_COLUMN.test(id)) ?? filled.find(({ type }) => type === "text"),
  );
  const listed = $derived(filled.filter((column) => column !== naming).slice(0, MOST_VALUES));
</script>

<section aria-label="Selected row">
  <header>
    <h2>{naming ? cellFormatter(naming)(row[naming.id]) : "Selected row"}</h2>
    <Button variant="quiet" icon={X} label="Clear the selection" onclick={onclose} />
  </header>
  <dl>
    {#each listed as column (column.id)}
      <dt>{column.name}</dt>
      <dd class={{ text: column.type === "text" }}>{cellFormatter(column)(row[column.id])}</dd>
    {/each}
  </dl>
  <footer>{@render children()}</footer>
</section>

<style>
  section {
    padding: var(--space-1) var(--space-1) var(--space-2) var(--space-3);
  }

  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }

  h2 {
    font-size: inherit;
  }

  dl {
    display: grid;
    grid-template-columns: fit-content(40%) minmax(0, 1fr);
    gap: 1px var(--space-3);
    padding-right: var(--space-2);
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }

  dt {
    color: var(--color-muted);
  }

  h2,
  dt,
  .text {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  footer {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-2);
    color: var(--color-muted);

    > :global(*) {
      margin-top: var(--space-2);
    }
  }
</style>
