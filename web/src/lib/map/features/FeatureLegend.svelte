<script lang="ts">
  import {
    DENSITY_TITLE,
    densitySwatches,
    type FeatureLegend,
  } from "#shared/maps/features/legend.ts";
  import ColorLegend from "../../scales/ColorLegend.svelte";
  import LegendFrame from "../../scales/LegendFrame.svelte";
  import SizeLegend from "../../scales/SizeLegend.svelte";
  import Swatches from "../../scales/Swatches.svelte";
  import SymbolIcon from "./SymbolIcon.svelte";

  let { symbol, sizes, colors, largestCount, showsDensity, omitsAny }: FeatureLegend = $props();

  const densities = $derived(
    densitySwatches(largestCount, (step) => `var(--map-density-${step + 1})`),
  );
</script>

{#if symbol && symbol.name !== "none"}
  <span data-beside-name><SymbolIcon {...symbol} name={symbol.name} /></span>
{/if}
{#if colors}<ColorLegend {...colors} title={colors.column?.name} />{/if}
{#if sizes}<SizeLegend {...sizes} title={sizes.column?.name} measures="diameter" />{/if}
{#if largestCount > 1 && showsDensity}
  <LegendFrame name="Colour" title={DENSITY_TITLE}><Swatches swatches={densities} /></LegendFrame>
{:else if largestCount > 1}
  <p>One symbol stands for up to {largestCount.toLocaleString()} rows. Zoom in to part them.</p>
{/if}
{#if omitsAny}<p>Symbols that would overlap are left out. Zoom in for more.</p>{/if}

<style>
  p {
    margin: 0;
    color: var(--color-muted);
  }
</style>
