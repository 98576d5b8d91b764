<!-- @component A workbook's description: its first line, and the rest on request. -->
<script lang="ts">
  let { text }: { text: string } = $props();

  let paragraph: HTMLElement;
  let width = $state(0);
  let expanded = $state(false);
  let isCut = $state(false);

  $effect(() => {
    if (width && text && !expanded) isCut = text.includes("\n") || paragraph.scrollWidth > width;
  });
</script>

<div>
  <p class={{ expanded }} bind:this={paragraph} bind:clientWidth={width}>{text}</p>
  {#if isCut}
    <button type="button" aria-expanded={expanded} onclick={() => (expanded = !expanded)}>
      {expanded ? "Less" : "More"}
    </button>
  {/if}
</div>

<style>
  div {
    display: flex;
    align-items: baseline;
    gap: var(--space-1);
    font-size: var(--text-dense);
  }

  p {
    overflow: hidden;
    color: var(--color-muted);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .expanded {
    overflow-wrap: anywhere;
    white-space: pre-line;
  }

  button {
    min-height: 1.5rem;
    padding: 0 var(--space-1);
    border: none;
    background: none;
    color: var(--color-accent);
    font: inherit;
    cursor: pointer;
  }
</style>
