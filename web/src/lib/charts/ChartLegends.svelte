<!-- @component The legends by item and of the scales: beside a wide chart, and under a narrow one. -->
<script lang="ts">
  import type { Legends } from "#shared/charts/picture.ts";
  import ColorLegend from "../scales/ColorLegend.svelte";
  import LegendFrame from "../scales/LegendFrame.svelte";
  import SizeLegend from "../scales/SizeLegend.svelte";
  import Swatches from "../scales/Swatches.svelte";

  let { legends }: { legends: Legends } = $props();
  const { size, color, items } = $derived(legends);
</script>

{#if size ?? color ?? items}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="legends" role="group" aria-label="Legends" tabindex="0">
    {#if size}<SizeLegend {...size} />{/if}
    {#if color}<ColorLegend {...color} />{/if}
    {#if items}
      <LegendFrame name="Items" title={items.title}>
        <Swatches swatches={items.swatches} />
      </LegendFrame>
    {/if}
  </div>
{/if}

<style>
  .legends {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-content: start;
    gap: var(--space-2) var(--space-4);
    max-height: 30%;
    overflow: auto;
    outline-offset: -2px;

    @container chart (aspect-ratio > 1.2) and (width > 22rem) {
      flex-flow: column nowrap;
      width: min(27%, 13rem);
      max-height: none;
      padding-top: var(--space-1);

      :global(ul) {
        flex-flow: column nowrap;
        align-items: start;
      }
    }
  }
</style>
