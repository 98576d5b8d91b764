<!-- @component A radio button or a checkbox, given as the child, with its name and what it does. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  let { name, hint, children }: { name: string; hint: string; children: Snippet } = $props();
</script>

<label>
  {@render children()}
  <span class="name">{name}</span>
  <span class="explanation">{hint}</span>
</label>

<style>
  label {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 0 var(--space-2);
    cursor: pointer;

    :global(input) {
      width: 1rem;
      height: 1rem;
    }
  }

  .name {
    font-weight: 500;
  }

  .explanation {
    grid-column: 2;
    color: var(--color-muted);
    font-size: var(--text-dense);
  }
</style>
