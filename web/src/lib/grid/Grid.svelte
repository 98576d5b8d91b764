<!-- @component A sheet's rows. The parent owns the definition: the grid shows it and proposes the next. -->
<script lang="ts">
  import type { GridModel } from "./grid-model.svelte.ts";
  import type { GridMethods, GridProps } from "./grid-props.ts";
  import GridFrame from "./GridFrame.svelte";

  let props: GridProps = $props();
  let frame = $state<{ grid: GridModel }>();

  const grid = () => frame!.grid;

  export const reveal: GridMethods["reveal"] = async (id) =>
    (await grid().reveal(id)) !== undefined;
  export const focus: GridMethods["focus"] = () => void grid().focus();

  export const selectedIds: GridMethods["selectedIds"] = async () => {
    await grid().selection.settled();
    return [...grid().selection.ids];
  };
  export const selectedRows: GridMethods["selectedRows"] = () => grid().selectedRows();
  export const selectRows: GridMethods["selectRows"] = (ids) => grid().selection.selectRows(ids);

  export const paging: GridMethods["paging"] = () => ({ ...grid().query.paging });
  export const goToPage: GridMethods["goToPage"] = (page) => grid().query.goToPage(page);
  export const setPageSize: GridMethods["setPageSize"] = (size) => grid().query.setPageSize(size);

  export const pinnedIds: GridMethods["pinnedIds"] = () => grid().pins.wanted;
  export const pinRow: GridMethods["pinRow"] = (id, index) => grid().pins.pinById(id, index);
  export const unpinRow: GridMethods["unpinRow"] = (id) => grid().pins.unpin(id);
</script>

{#key `${props.workbook.id}/${props.sheet.id}`}
  <GridFrame bind:this={frame} gridProps={props} />
{/key}
