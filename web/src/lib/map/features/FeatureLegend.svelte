<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";
  import type { SymbolName } from "#shared/maps/choices.ts";
  import type { ColorScale } from "#shared/scales/color.ts";
  import type { SizeScale } from "#shared/scales/size.ts";
  import ColorLegend from "../../scales/ColorLegend.svelte";
  import LegendFrame from "../../scales/LegendFrame.svelte";
  import SizeLegend from "../../scales/SizeLegend.svelte";
  import Swatches from "../../scales/Swatches.svelte";
  import { DENSITY_STEPS } from "../palette.ts";
  import SymbolIcon from "./SymbolIcon.svelte";

  interface Props {
    symbol?: { name: SymbolName | "none"; fill: string; outline?: string };
    sizes?: { stops: SizeScale["stops"]; column?: Column };
    colors?: { legend: ColorScale["legend"]; column?: Column };
    /** The most rows that a point in view stands for. */
    largestCount: number;
    showsDensity: boolean;
    omitsAny: boolean;
  }

  let { symbol, sizes, colors, largestCount, showsDensity, omitsAny }: Props = $props();

  const densities = $derived(
    DENSITY_STEPS.filter((fewest) => fewest <= largestCount).map((fewest, index) => ({
      label: fewest > 1 ? `${fewest.toLocaleString()}+` : "1",
      color: `var(--map-density-${index + 1})`,
    })),
  );
</script>

{#if symbol && symbol.name !== "none"}
  <span data-beside-name><SymbolIcon {...symbol} name={symbol.name} /></span>
{/if}
{#if colors}<ColorLegend {...colors} title={colors.column?.name} />{/if}
{#if sizes}<SizeLegend {...sizes} title={sizes.column?.name} measures="diameter" />{/if}
{#if largestCount > 1 && showsDensity}
  <LegendFrame name="Colour" title="Rows at a point"><Swatches swatches={densities} /></LegendFrame>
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
