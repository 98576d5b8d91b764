<!-- @component Hides a view that cannot follow the selection, and keeps its state meanwhile. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Following } from "./picks.ts";

  let { following, children }: { following: Following; children: Snippet } = $props();
</script>

<div class={{ hidden: following.isOverwhelmed }}>{@render children()}</div>
{#if following.isOverwhelmed}
  <p role="status">The selection is too large to follow. Select fewer, or use a filter.</p>
{/if}

<style>
  div {
    display: contents;
  }

  .hidden {
    visibility: hidden;
  }

  p {
    position: absolute;
    inset: 0;
    padding: var(--space-2) var(--space-4);
    overflow-y: auto;
    background: var(--color-surface);
    color: var(--color-warning);
    font-size: var(--text-dense);
  }
</style>
