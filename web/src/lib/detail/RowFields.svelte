<!-- @component A card with the fields of one row, in as many columns as its width allows. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Row } from "#shared/api/rows.ts";
  import type { Column } from "#shared/api/sheets.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { cellFormatter, typeNames } from "#shared/values/format-cell.ts";
  import { isFlagged } from "#shared/values/scalars.ts";
  import type { ApiClient } from "#client/client.ts";
  import { mayNamePicture } from "../files/pictures.ts";
  import CellPicture from "./CellPicture.svelte";
  import OutwardLink from "./OutwardLink.svelte";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    columns: Column[];
    row: Row;
    /** Follows a field's value. */
    extra?: Snippet<[Column]>;
  }

  /** Longer text takes the card's whole width. */
  const LONGEST_NARROW = 60;

  let { api, workbook, columns, row, extra }: Props = $props();

  const formats = $derived(columns.map((column) => cellFormatter(column)));
</script>

<dl>
  {#each columns as column, index (column.id)}
    {const cell = $derived(row[column.id] ?? null)}
    {const text = $derived(formats[index]!(cell))}
    <div class={{ wide: text.length > LONGEST_NARROW, picture: mayNamePicture(cell) }}>
      <dt>{column.name}</dt>
      <dd>
        {#snippet value()}<span class="value"><OutwardLink {cell} {text} /></span>{/snippet}
        {#if cell === null}
          <span class="empty" aria-hidden="true">–</span><span class="visually-hidden">Empty</span>
        {:else if mayNamePicture(cell)}
          <CellPicture {api} {workbook} {cell}>{@render value()}</CellPicture>
        {:else}
          {@render value()}
        {/if}
        {#if isFlagged(cell, column.type)}
          <span class="flag">This is not {typeNames[column.type]}.</span>
        {/if}
        {@render extra?.(column)}
      </dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    --picture-width: 6rem;
    --picture-height: 6rem;
    --picture-fit: contain;

    position: relative;
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(9.5rem, 1fr));
    gap: var(--space-2) var(--space-4);
    margin: 0;
    font-size: var(--text-dense);
    overflow-wrap: anywhere;
  }

  .wide {
    grid-column: 1 / -1;
  }

  .picture {
    grid-row: span 3;
  }

  dt,
  .empty {
    color: var(--color-muted);
    font-size: var(--text-small);
  }

  dd {
    margin: 0;
  }

  .value {
    white-space: pre-wrap;
  }

  .flag {
    display: block;
    color: var(--color-warning);
    font-size: var(--text-small);
  }
</style>
