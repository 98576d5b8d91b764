<!--
@component A sheet's rows, a page at a time. The parent owns the query and the selection: the grid
shows them and asks for changes.
-->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import SearchX from "@lucide/svelte/icons/search-x";
  import Table2 from "@lucide/svelte/icons/table-2";
  import { onDestroy, untrack } from "svelte";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { ApiClient } from "../api/client.ts";
  import Button from "../ui/Button.svelte";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import Notice from "../ui/Notice.svelte";
  import { CellPictures } from "./cell-pictures.svelte.ts";
  import GridTable from "./GridTable.svelte";
  import Pager from "./Pager.svelte";
  import { RowLoader, type GridQuery } from "./row-loader.svelte.ts";

  interface Props {
    api: ApiClient;
    workbook: string;
    sheet: Sheet;
    query: GridQuery;
    selectedId?: number;
    /** The reader asks for another page, order or search. */
    onquery: (change: Partial<GridQuery>) => void;
    /** The server gave another page than the query names: that one is gone, or a row was sought. */
    onpagefound: (page: number) => void;
    onselect: (id: number | undefined) => void;
  }

  let { api, workbook, sheet, query, selectedId, onquery, onpagefound, onselect }: Props = $props();

  const loader = new RowLoader((rowsQuery, signal) =>
    api.rows({ workbook, sheet: sheet.id }, rowsQuery, signal),
  );

  const pictures = $derived(new CellPictures(api, workbook));

  /** Compares queries by value, so that an equal one is not fetched again. */
  const keyOf = (of: GridQuery) => JSON.stringify([workbook, sheet.id, sheet.version, of]);
  let requestedKey: string | undefined;

  async function load(locate?: number) {
    requestedKey = keyOf(query);
    const page = await loader.load({ ...query, locate });
    if (page && page.page !== query.page) {
      requestedKey = keyOf({ ...query, page: page.page });
      onpagefound(page.page);
    }
  }

  /** Turns to the page that holds a row in the present order. */
  export async function reveal(id: number): Promise<void> {
    const onShow = !loader.loading && loader.page?.rows.some((row) => row._id === id);
    if (!onShow) await load(id);
  }

  $effect(() => {
    if (keyOf(query) !== requestedKey) untrack(() => void load());
  });

  $effect(() => void pictures.prepareFor(sheet, loader.page?.rows ?? []));

  onDestroy(() => loader.stop());
</script>

<div class="grid">
  {#if loader.loading}<LoadingBar label="Loading rows" />{/if}

  {#if loader.failure}
    <Notice icon={CircleAlert} title="The rows did not load" detail={loader.failure} role="alert">
      <Button variant="primary" onclick={() => load()}>Try again</Button>
    </Notice>
  {:else if loader.page}
    <GridTable
      {sheet}
      {pictures}
      page={loader.page}
      place={loader.place}
      sort={query.sort}
      busy={loader.loading}
      {selectedId}
      {onselect}
      onsort={(sort: string) => onquery({ sort, page: 1 })}
    />
    {#if loader.page.total > 0}
      <Pager page={query.page} pageSize={query.pageSize} shown={loader.page} onchange={onquery} />
    {:else if query.filter}
      <Notice icon={SearchX} title="No rows match" detail="No row passes the filter." role="status">
        <Button onclick={() => onquery({ filter: "", page: 1 })}>Clear the filter</Button>
      </Notice>
    {:else if query.q}
      <Notice
        icon={SearchX}
        title="No rows match"
        detail="No row has all of “{query.q}” in its text columns."
        role="status"
      >
        <Button onclick={() => onquery({ q: "", page: 1 })}>Clear the search</Button>
      </Notice>
    {:else}
      <Notice
        icon={Table2}
        title="No rows yet"
        detail="The owner can fill this sheet by adding a file of the same name."
      />
    {/if}
  {/if}
</div>

<style>
  .grid {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    container-type: inline-size;
    isolation: isolate;
    background: var(--color-surface);
  }
</style>
