<!-- @component Controls side by side. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  let { children }: { children: Snippet } = $props();
</script>

<div>{@render children()}</div>

<style>
  div {
    display: flex;
    gap: var(--space-2);

    > :global(button) {
      align-self: end;
    }
  }
</style>
