<!-- @component The fields of the picked row. Where several are left, it turns from one to the next. -->
<script lang="ts">
  import ChevronLeft from "@lucide/svelte/icons/chevron-left";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import type { CardDefinition } from "#shared/api/views/dashboard.ts";
  import { allOf } from "#shared/filters/write.ts";
  import { rowTitle } from "../../detail/row-title.ts";
  import RowFields from "../../detail/RowFields.svelte";
  import { partsOf, versionKey } from "../../detail/workbook-parts.ts";
  import Button from "../../ui/Button.svelte";
  import Failure from "../../ui/Failure.svelte";
  import { latest } from "../../ui/latest.svelte.ts";
  import LoadingBar from "../../ui/LoadingBar.svelte";
  import type { ViewProps } from "../../views/view-props.ts";

  let { api, workbook, definition, scopes }: ViewProps<CardDefinition> = $props();

  const { sheet: sheetId, sort, title, hidden = [] } = $derived(definition);
  const filter = $derived(allOf(definition.filter, scopes?.[sheetId]));
  const rowsKey = $derived(JSON.stringify([sheetId, filter, sort]));
  let place = $derived({ rowsKey, page: 1 });

  const found = latest(
    () => [versionKey(workbook), place],
    (signal) => {
      const query = { filter, sort, page: place.page, pageSize: 1 };
      return Promise.all([
        partsOf(api, workbook).sheet(sheetId),
        api.rows({ workbook: workbook.id, sheet: sheetId }, query, signal),
      ]);
    },
  );

  const turnTo = (page: number) => (place = { rowsKey, page });
</script>

<!-- It scrolls, and so the keyboard must reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="card" tabindex="0" aria-busy={found.isLoading}>
  {#if found.isLoading}<LoadingBar label="Loading the row" />{/if}
  {#if found.failure}
    <Failure text={found.failure} onretry={found.retry} />
  {:else if found.value}
    {const [sheet, { rows, page, total }] = $derived(found.value)}
    {#if rows[0]}
      <div class="title">
        <strong>{rowTitle(sheet, rows[0], title)}</strong>
        {#if total > 1}
          <span>{page.toLocaleString()} of {total.toLocaleString()}</span>
          <Button
            variant="quiet"
            icon={ChevronLeft}
            label="Previous row"
            onclick={() => turnTo(page > 1 ? page - 1 : total)}
          />
          <Button
            variant="quiet"
            icon={ChevronRight}
            label="Next row"
            onclick={() => turnTo((page % total) + 1)}
          />
        {/if}
      </div>
      {const columns = $derived(sheet.columns.filter(({ id }) => !hidden.includes(id)))}
      <RowFields {api} {workbook} {columns} row={rows[0]} />
    {:else}
      <span>No row matches the selection.</span>
    {/if}
  {/if}
</div>

<style>
  .card {
    position: absolute;
    inset: 0;
    padding: 0 var(--space-2) var(--space-3) var(--space-4);
    overflow-y: auto;
    outline-offset: -2px;
  }

  .title {
    display: flex;
    align-items: center;
    min-height: var(--control-height);
    margin-bottom: var(--space-2);
  }

  strong {
    flex: 1;
    font-size: var(--text-heading);
    font-weight: 600;
    overflow-wrap: anywhere;
  }

  span {
    margin-right: var(--space-1);
    color: var(--color-muted);
    font-size: var(--text-dense);
  }
</style>
