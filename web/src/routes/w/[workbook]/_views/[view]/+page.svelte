<script lang="ts">
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import Lazy from "$lib/ui/Lazy.svelte";
  import ViewScreen from "$lib/views/ViewScreen.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();
  const { workbook, name, content, view } = $derived(data);
</script>

<PageTitle parts={[name, workbook.name]} />

{#key `${workbook.id}/${content.kind}/${view?.id ?? name}`}
  {#if content.kind === "report"}
    {const start = $derived(content.definition)}
    <Lazy load={() => import("$lib/reports/ReportScreen.svelte")}>
      {#snippet children(ReportScreen)}<ReportScreen {workbook} {name} {start} {view} />{/snippet}
    </Lazy>
  {:else}
    <ViewScreen {workbook} {name} {content} {view} />
  {/if}
{/key}
