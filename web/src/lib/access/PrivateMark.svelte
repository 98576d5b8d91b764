<!-- @component A lock beside something that the public does not see. -->
<script lang="ts">
  import Lock from "@lucide/svelte/icons/lock";
  import type { Privacy } from "#shared/api/access.ts";

  let { part }: { part: Privacy } = $props();

  const label = $derived(part.private ? "Private" : "Private, as it draws on something private");
</script>

{#if part.private || part.withheld}
  <span role="img" aria-label={label} title={label}><Lock size={12} aria-hidden="true" /></span>
{/if}

<style>
  span {
    display: inline-flex;
    flex: none;
    align-self: center;
    color: var(--color-muted);
  }
</style>
