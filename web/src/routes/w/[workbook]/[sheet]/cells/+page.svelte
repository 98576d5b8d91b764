<script lang="ts">
  import CellScreen from "$lib/cells/CellScreen.svelte";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();

  const { workbook, sheet } = $derived(data);
</script>

<PageTitle parts={[`Cells of ${sheet.name}`, workbook.name]} />

{#key JSON.stringify([workbook.id, sheet.id])}
  <CellScreen {workbook} {sheet} />
{/key}
