<!-- @component The values at a place in a chart, kept beside it and inside the chart. -->
<script lang="ts">
  import type { Size, Target } from "#shared/charts/picture.ts";
  import { clamp } from "#shared/values/clamp.ts";

  let { target, bounds }: { target: Target; bounds: Size } = $props();
  let width = $state(0);
  let height = $state(0);

  const GAP = 12;
  const tip = $derived(target.tip());
  const left = $derived(
    target.x + GAP + width <= bounds.width ? target.x + GAP : Math.max(target.x - GAP - width, 0),
  );
  const top = $derived(
    target.y - GAP >= height
      ? target.y - GAP - height
      : clamp(target.y + GAP, 0, Math.max(bounds.height - height, 0)),
  );
</script>

<div
  class="tooltip"
  role="tooltip"
  style:translate="{left}px {top}px"
  style:max-width="{Math.min(bounds.width, 300)}px"
  bind:offsetWidth={width}
  bind:offsetHeight={height}
>
  <strong>{tip.heading}</strong>
  {#each tip.lines as { name, value, color }, index (index)}
    <div class="line">
      {#if color}<span class="swatch" style:background={color}></span>{/if}
      <span class="name">{name}</span>
      <span class="value">{value}</span>
    </div>
  {/each}
</div>

<style>
  .tooltip {
    position: absolute;
    top: 0;
    left: 0;
    box-sizing: border-box;
    padding: var(--space-1) var(--space-2);
    border: var(--border);
    border-radius: var(--radius);
    background: var(--color-raised);
    box-shadow: var(--shadow);
    font-size: var(--text-small);
    overflow-wrap: anywhere;
    pointer-events: none;
  }

  strong {
    font-weight: 600;
  }

  .line {
    display: flex;
    align-items: center;
    gap: 0.3125rem;
  }

  .swatch {
    flex: none;
    width: 0.5rem;
    height: 0.5rem;
    border-radius: 2px;
  }

  .name {
    overflow: hidden;
    color: var(--color-muted);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .value {
    flex: none;
    max-width: 70%;
    margin-left: auto;
    padding-left: var(--space-2);
  }
</style>
