<!-- @component A sheet's rows. The parent owns the definition: the grid shows it and proposes the next. -->
<script lang="ts">
  import { DEFAULT_GRID_PAGE_SIZE } from "#shared/grid-limits.ts";
  import { allOf } from "#shared/filters/write.ts";
  import type { GridProps } from "./grid-props.ts";
  import PagedGrid from "./PagedGrid.svelte";

  let props: GridProps = $props();
  let grid: PagedGrid;
  const { definition } = $derived(props);

  export const reveal = (id: number): Promise<boolean> => grid.reveal(id).then(() => true);
</script>

<PagedGrid
  bind:this={grid}
  api={props.api}
  workbook={props.workbook.id}
  sheet={props.sheet}
  query={{
    page: props.page ?? 1,
    pageSize: definition.pageSize ?? DEFAULT_GRID_PAGE_SIZE,
    sort: definition.sort ?? "",
    q: definition.q,
    filter: allOf(definition.filter, props.scopes?.[props.sheet.id]),
  }}
  selectedId={props.activeRowId}
  onquery={({ page, ...change }) => {
    props.onchange({ ...definition, ...change }, "step");
    if (page) props.onpage?.(page, "adjust");
  }}
  onpagefound={(page) => props.onpage?.(page, "adjust")}
  onselect={(id) => props.onactiverow?.(id === undefined ? undefined : { _id: id, _rev: 0 })}
/>
