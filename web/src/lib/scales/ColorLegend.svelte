<!-- @component Explains a colour scale: a ramp with values, or a swatch for each class. -->
<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";
  import type { ColorLegend } from "#shared/scales/color.ts";
  import { gradientOf, scalarFormatter, swatchesOf } from "#shared/scales/labels.ts";
  import LegendFrame from "./LegendFrame.svelte";
  import Swatches from "./Swatches.svelte";

  interface Props {
    legend: ColorLegend;
    title?: string;
    /** Gives the values their format. */
    column?: Column;
  }

  let { legend, title, column }: Props = $props();

  /** The most characters that three values can have side by side. */
  const ROOM = 21;

  const ticks = $derived.by(() => {
    if (legend.kind !== "ramp") return [];
    const format = scalarFormatter(column);
    const all = legend.ticks.map(({ value, position }) => ({ text: format(value), position }));
    const isCrowded = all.length === 3 && all.map(({ text }) => text).join("").length > ROOM;
    return isCrowded ? all.toSpliced(1, 1) : all;
  });
</script>

<LegendFrame name="Colour" {title}>
  {#if legend.kind === "ramp" || legend.kind === "index"}
    <div class="ramp">
      <div class="bar" style:background={gradientOf(legend.colors, legend.kind === "index")}></div>
      <div class="ticks">
        {#each ticks as { text, position } (position)}
          <span class={{ inner: position > 0 && position < 1 }} style:left="{100 * position}%">
            {text}
          </span>
        {:else}
          <span>In the order of the rows</span>
        {/each}
      </div>
    </div>
  {:else if legend.kind === "empty"}
    <span>No value is on this scale.</span>
  {:else}
    <Swatches swatches={swatchesOf(legend, column)} />
  {/if}
</LegendFrame>

<style>
  .ramp {
    width: 11rem;
    max-width: 100%;
    container-type: inline-size;
  }

  .bar {
    height: 0.5rem;
    border-radius: 2px;
    box-shadow: inset 0 0 0 1px var(--color-line);
    forced-color-adjust: none;
  }

  .ticks {
    position: relative;
    display: flex;
    justify-content: space-between;
    gap: var(--space-2);
    min-height: 1lh;
  }

  .inner {
    position: absolute;
    translate: -50%;
    white-space: nowrap;

    @container (width < 10rem) {
      display: none;
    }
  }
</style>
