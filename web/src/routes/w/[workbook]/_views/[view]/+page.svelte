<script lang="ts">
  import ViewScreen from "$lib/views/ViewScreen.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();
  const { workbook, name, content, view } = $derived(data);
</script>

<svelte:head><title>{name} · {workbook.name} · Cartable</title></svelte:head>

{#key `${workbook.id}/${content.kind}/${view?.id ?? name}`}
  <ViewScreen {workbook} {name} {content} {view} />
{/key}
