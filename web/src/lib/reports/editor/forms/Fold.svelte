<!-- @component Settings that few need, behind their title. They are made only when opened. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  let { title, children }: { title: string; children: Snippet } = $props();
  let open = $state(false);
</script>

<details bind:open>
  <summary>{title}</summary>
  {#if open}<div>{@render children()}</div>{/if}
</details>

<style>
  details {
    border-top: var(--border);
    font-size: var(--text-dense);
  }

  summary {
    padding-block: var(--space-2);
    font-weight: 600;
    cursor: pointer;
  }

  div {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    padding-bottom: var(--space-4);
  }
</style>
