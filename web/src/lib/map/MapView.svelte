<script lang="ts">
  import type { MapProps } from "./map-props.ts";
  import SheetMap from "./SheetMap.svelte";

  let { api, workbook, definition, onchange, colorScheme }: MapProps = $props();
  const first = $derived(definition.layers[0]?.sheet);
</script>

{#if first}
  {#await api.sheet({ workbook: workbook.id, sheet: first }) then sheet}
    <SheetMap
      {api}
      workbook={workbook.id}
      {sheet}
      query={{}}
      {colorScheme}
      viewport={definition.viewport}
      onviewport={(viewport) => onchange({ ...definition, viewport }, "adjust")}
      onselect={() => undefined}
    />
  {/await}
{/if}
