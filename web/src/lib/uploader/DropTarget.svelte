<!-- @component Takes files dropped anywhere on the window, and says so while they hover over it. -->
<script lang="ts">
  let { label, onfiles }: { label: string; onfiles: (files: File[]) => void } = $props();

  /** Entering a child comes before leaving its parent, so the two are counted. */
  let depth = $state(0);

  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");

  function drop(event: DragEvent) {
    depth = 0;
    if (!hasFiles(event)) return;
    event.preventDefault();
    onfiles([...(event.dataTransfer?.files ?? [])]);
  }
</script>

<svelte:window
  ondragenter={(event: DragEvent) => hasFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(depth - 1, 0))}
  ondragover={(event: DragEvent) => hasFiles(event) && event.preventDefault()}
  ondrop={drop}
/>

{#if depth > 0}<div>{label}</div>{/if}

<style>
  div {
    position: fixed;
    inset: var(--space-2);
    z-index: 30;
    display: grid;
    place-items: center;
    border: 2px dashed var(--color-accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--color-accent-soft) 92%, transparent);
    color: var(--color-accent);
    font-size: var(--text-title);
    font-weight: 600;
    pointer-events: none;
  }
</style>
