<!-- @component A grid with all that goes round it: search, filters and the detail panel. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import PanelRight from "@lucide/svelte/icons/panel-right";
  import type { Row } from "#shared/api/rows.ts";
  import type { Column } from "#shared/api/sheets.ts";
  import type { GridDefinition } from "#shared/api/views/grid.ts";
  import { partsOf, versionKey } from "../detail/workbook-parts.ts";
  import { filteredColumns } from "../filters/filtered-columns.ts";
  import type { GridMethods, Paging } from "../grid/grid-props.ts";
  import Button from "../ui/Button.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import Lazy from "../ui/Lazy.svelte";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import Notice from "../ui/Notice.svelte";
  import type { ChangeKind } from "../views/view-props.ts";
  import { changeDetail } from "./change-detail.ts";
  import type { GridViewProps } from "./grid-view-props.ts";
  import GridToolbar from "./GridToolbar.svelte";
  import GridWithDetail from "./GridWithDetail.svelte";
  import ToolButton from "./ToolButton.svelte";

  let { sheet: given, toolbar = true, tools, chips, frame, ...props }: GridViewProps = $props();
  let grid = $state<GridMethods>();
  let menu = $state.raw<{ anchor: HTMLElement; column?: Column; clause?: number }>();

  const { api, workbook, definition } = $derived(props);
  const { q = "", filter = "" } = $derived(definition);
  const fetched = latest(
    () => (given ? undefined : [versionKey(workbook), definition.sheet]),
    () => partsOf(api, workbook).sheet(definition.sheet),
  );
  const sheet = $derived(
    given ?? (fetched.value?.id === definition.sheet ? fetched.value : undefined),
  );
  const showsDetail = $derived(definition.detail?.open ?? false);

  // The grid's methods. Until the sheet has loaded, they answer as an empty grid would.
  export const reveal = async (id: number): Promise<boolean> => (await grid?.reveal(id)) ?? false;
  export const focus = (): void => grid?.focus();
  export const selectedIds = async (): Promise<number[]> => (await grid?.selectedIds()) ?? [];
  export const selectedRows = async (): Promise<Row[]> => (await grid?.selectedRows()) ?? [];
  export const selectRows = (ids: readonly number[]): void => grid?.selectRows(ids);
  export const paging = (): Paging =>
    grid?.paging() ?? { page: 1, pageCount: 1, pageSize: 0, total: 0 };
  export const goToPage = (page: number): void => grid?.goToPage(page);
  export const setPageSize = (size: number): void => grid?.setPageSize(size);
  export const pinnedIds = (): number[] => grid?.pinnedIds() ?? [];
  export const pinRow = async (id: number, index?: number): Promise<boolean> =>
    (await grid?.pinRow(id, index)) ?? false;
  export const unpinRow = (id: number): boolean => grid?.unpinRow(id) ?? false;

  function change(next: GridDefinition, kind: ChangeKind) {
    const hasOtherRows = (next.q ?? "") !== q || (next.filter ?? "") !== filter;
    props.onchange(next, kind);
    if (hasOtherRows) props.onpage?.(1, "adjust");
  }

  const narrow = (part: Partial<GridDefinition>, kind: ChangeKind) =>
    change({ ...definition, ...part }, kind);

  const showDetail = (isOpen: boolean) =>
    change(changeDetail(definition, { open: isOpen || undefined }), "step");
</script>

{#snippet rows()}
  {#if sheet}
    {#key `${workbook.id}/${sheet.id}`}
      <GridWithDetail
        bind:grid
        {...props}
        {sheet}
        filteredColumns={filteredColumns(filter, sheet.columns)}
        onchange={change}
        onfilter={(column: Column, anchor: HTMLElement) => (menu = { anchor, column })}
        ondetail={showDetail}
      />
    {/key}
  {/if}
{/snippet}

<div class="grid-view">
  {#if sheet}
    {#if toolbar}
      <GridToolbar
        columns={sheet.columns}
        {q}
        {filter}
        {chips}
        onchange={narrow}
        onmenu={(anchor: HTMLElement, clause?: number) => (menu = { anchor, clause })}
      >
        <ToolButton
          name="Details"
          icon={PanelRight}
          aria-pressed={showsDetail}
          onclick={() => showDetail(!showsDetail)}
        />
        {#if tools}<div class="tools">{@render tools()}</div>{/if}
      </GridToolbar>
    {/if}

    {#key menu}
      {#if menu}
        {const others = $derived({ q, bbox: props.bbox, filter: props.scopes?.[sheet.id] })}
        <Lazy load={() => import("../filters/ColumnFilterMenu.svelte")}>
          {#snippet children(ColumnFilterMenu)}
            <ColumnFilterMenu
              {...menu!}
              source={{ api, workbook: workbook.id, sheet, others }}
              {filter}
              onchange={(next: string, kind: ChangeKind) =>
                narrow({ filter: next || undefined }, kind)}
              onclose={() => (menu = undefined)}
            />
          {/snippet}
        </Lazy>
      {/if}
    {/key}

    <div class="body">
      {#if frame}{@render frame(rows)}{:else}{@render rows()}{/if}
    </div>
  {:else if fetched.failure}
    <Notice icon={CircleAlert} title="The sheet did not load" detail={fetched.failure} role="alert">
      <Button variant="primary" onclick={fetched.retry}>Try again</Button>
    </Notice>
  {:else}
    <LoadingBar label="Loading the sheet" />
  {/if}
</div>

<style>
  .grid-view {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    background: var(--color-surface);
  }

  .tools {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);
    margin-left: auto;
  }

  .body {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
  }
</style>
