<script lang="ts">
  import CellScreen from "$lib/cells/CellScreen.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();

  const { workbook, sheet } = $derived(data);
</script>

<svelte:head>
  <title>Cells of {sheet.name} · {workbook.name} · Cartable</title>
</svelte:head>

{#key JSON.stringify([workbook.id, sheet.id])}
  <CellScreen {workbook} {sheet} />
{/key}
