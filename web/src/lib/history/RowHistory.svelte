<!-- @component Who changed one row and when, with each cell's old and new value. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { RowHistoryEntry } from "#shared/api/history.ts";
  import type { Column } from "#shared/api/sheets.ts";
  import type { ApiClient, SheetAddress } from "#client/client.ts";
  import { listRowHistory } from "#client/history.ts";
  import { cellFormatter } from "#shared/values/format-cell.ts";
  import { HistoryPages } from "./history-pages.svelte.ts";
  import HistoryList from "./HistoryList.svelte";

  interface Props {
    api: ApiClient;
    address: SheetAddress;
    columns: readonly Column[];
    rowId: number;
  }

  let { api, address, columns, rowId }: Props = $props();
  const pages = new HistoryPages((before) => listRowHistory(api, address, rowId, before));

  $effect(() => untrack(() => void pages.load()));

  const changesIn = ({ cells }: RowHistoryEntry) =>
    columns.flatMap((column) => {
      const cell = cells.find((candidate) => candidate.column === column.id);
      if (!cell) return [];
      const show = cellFormatter(column);
      return { column, old: show(cell.old), now: show(cell.new) };
    });
</script>

<HistoryList label="Changes to this row" {pages}>
  {#snippet change(entry: RowHistoryEntry)}
    {#if entry.action === "update"}
      {#each changesIn(entry) as { column, old, now } (column.id)}
        <p class="cell">
          <b>{column.name}</b>
          <del>{old || "empty"}</del> → <ins>{now || "empty"}</ins>
        </p>
      {/each}
    {:else if entry.action === "load"}
      <p>{entry.summary}</p>
    {:else}
      <p>{entry.action === "insert" ? "Added" : "Deleted"}</p>
    {/if}
  {/snippet}
</HistoryList>

<style>
  .cell {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 4;
    line-clamp: 4;
  }

  b {
    margin-right: var(--space-1);
    font-weight: 600;
  }

  del {
    color: var(--color-muted);
  }

  ins {
    text-decoration: none;
  }
</style>
