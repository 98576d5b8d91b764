<!-- @component A page of sections, with the look of the forms and lists in them. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  let { children }: { children: Snippet } = $props();
</script>

<div>{@render children()}</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    width: min(60rem, 100%);
    margin: 0 auto;
    padding: var(--space-2) var(--space-4) var(--space-6);

    :global([role="alert"]) {
      color: var(--color-danger);
    }

    :global(p.actions) {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: var(--space-2) var(--space-4);
    }

    :global(.aside) {
      color: var(--color-muted);
      font-size: var(--text-dense);
    }
  }
</style>
