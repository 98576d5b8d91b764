<script lang="ts">
  import SheetScreen from "$lib/sheet/SheetScreen.svelte";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import OnDemand from "$lib/ui/OnDemand.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();

  const { workbook, sheet, view } = $derived(data);
</script>

<PageTitle parts={[view?.name ?? sheet.name, workbook.name]} />

{#if view && view.missing.length > 0}
  <OnDemand load={() => import("$lib/views/MissingParts.svelte")}>
    {#snippet children(MissingParts)}<MissingParts {workbook} {view} />{/snippet}
  </OnDemand>
{:else}
  {#key JSON.stringify([workbook.id, sheet.id, view?.id])}
    <SheetScreen {workbook} {sheet} {view} />
  {/key}
{/if}
