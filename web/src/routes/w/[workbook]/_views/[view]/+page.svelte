<script lang="ts">
  import MissingParts from "$lib/views/MissingParts.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();
</script>

{#if data.view?.missing.length}<MissingParts workbook={data.workbook} view={data.view} />{/if}
