<!-- @component One line that says why something did not load, for places too small for a notice. -->
<script lang="ts">
  import Button from "./Button.svelte";

  let { text, onretry }: { text: string; onretry: () => void } = $props();
</script>

<div role="alert">
  <span>{text}</span>
  <Button onclick={onretry}>Try again</Button>
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    align-self: start;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
    color: var(--color-danger);
    font-size: var(--text-dense);
    overflow-wrap: anywhere;
  }
</style>
