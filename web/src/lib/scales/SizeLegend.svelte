<!-- @component Explains a size scale, with circles of the true sizes. -->
<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";
  import type { SizeScale } from "#shared/scales/size.ts";
  import { scalarFormatter } from "#shared/scales/labels.ts";
  import LegendFrame from "./LegendFrame.svelte";

  interface Props {
    stops: SizeScale["stops"];
    title?: string;
    /** Gives the values their format. */
    column?: Column;
    /** What a size is of a circle. */
    measures?: "radius" | "diameter";
  }

  let { stops, title, column, measures = "radius" }: Props = $props();

  const format = $derived(scalarFormatter(column));
</script>

<LegendFrame name="Size" {title}>
  <ul>
    {#each stops as { value, size } (value)}
      {const width = $derived(`${measures === "radius" ? 2 * size : size}px`)}
      <li><span class="circle" style:width style:height={width}></span>{format(value)}</li>
    {:else}
      <li>No value is on this scale.</li>
    {/each}
  </ul>
</LegendFrame>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px var(--space-2);
    margin: 0;
    padding: 0;
    overflow: hidden;
    list-style: none;
  }

  li {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    max-height: 6rem;
    overflow: hidden;
  }

  .circle {
    flex: none;
    box-sizing: border-box;
    border: 1px solid var(--color-muted);
    border-radius: 50%;
  }
</style>
