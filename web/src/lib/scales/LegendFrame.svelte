<!-- @component A legend's title, above whatever it explains. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  let { name, title, children }: { name: string; title?: string; children: Snippet } = $props();
</script>

<div class="legend" role="group" aria-label={title ? `${name}: ${title}` : name}>
  {#if title}<div class="title" {title}>{title}</div>{/if}
  {@render children()}
</div>

<style>
  .legend {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 2px;
    min-width: 0;
    color: var(--color-text);
    font-size: var(--text-small);
  }

  .title {
    overflow: hidden;
    color: var(--color-muted);
    font-weight: 500;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
