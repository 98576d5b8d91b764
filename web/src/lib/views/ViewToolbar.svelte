<script lang="ts">
  import type { Snippet } from "svelte";

  let { name, children }: { name: string; children: Snippet } = $props();
</script>

<div class="toolbar">
  <h2>{name}</h2>
  {@render children()}
</div>

<style>
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: end;
    gap: var(--space-1);
    padding: var(--space-2) var(--space-4);
    border-bottom: var(--border);
  }

  h2 {
    flex: 1 1 6rem;
    overflow: hidden;
    font-size: var(--text-body);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
