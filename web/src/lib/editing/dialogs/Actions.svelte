<!-- @component A dialog's buttons. `apart` is set off at the start, as a Delete should be. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  let { apart, children }: { apart?: Snippet; children: Snippet } = $props();
</script>

<div class="actions">
  {#if apart}<div class="apart">{@render apart()}</div>{/if}
  {@render children()}
</div>

<style>
  .actions {
    display: flex;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    justify-content: end;
    gap: var(--space-2);
    margin-top: var(--space-3);
  }

  .apart {
    display: flex;
    gap: var(--space-2);
    margin-right: auto;
  }
</style>
