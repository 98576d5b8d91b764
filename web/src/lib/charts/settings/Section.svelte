<!-- @component A titled part of the settings form. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  let { title, children }: { title: string; children: Snippet } = $props();
</script>

<fieldset>
  <legend>{title}</legend>
  {@render children()}
</fieldset>

<style>
  fieldset {
    display: grid;
    gap: var(--space-2);
    min-width: 0;
    margin: 0;
    padding: var(--space-3) 0 0;
    border: 0;
    border-top: var(--border);
    font-size: var(--text-dense);
  }

  legend {
    float: left;
    padding: 0;
    font-weight: 600;
  }
</style>
