<!-- @component A control of a settings form, under its label. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  let { label, children }: { label: string; children: Snippet<[id: string]> } = $props();
  const id = $props.id();
</script>

<div class="setting">
  <label for={id}>{label}</label>
  {@render children(id)}
</div>

<style>
  .setting {
    display: grid;
    flex: 1 1 0;
    align-content: start;
    gap: 2px;
    min-width: 0;
    font-size: var(--text-dense);

    :global(:is(input, select)) {
      width: 100%;
      min-width: 0;
    }
  }

  label {
    color: var(--color-muted);
    font-size: var(--text-small);
    font-weight: 500;
  }
</style>
