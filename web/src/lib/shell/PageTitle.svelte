<!-- @component The document's title: its parts, narrowest first, and then the site's name. -->
<script lang="ts">
  import { site } from "./site.svelte.ts";

  let { parts }: { parts: string[] } = $props();
</script>

<svelte:head><title>{[...new Set([...parts, site.name])].join(" · ")}</title></svelte:head>
