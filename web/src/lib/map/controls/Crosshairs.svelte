<!-- @component Marks where the pointer is: with lines across the map, or with a small cross. -->
<script lang="ts">
  import type { Point } from "leaflet";

  let { spot, isWide }: { spot: Point; isWide: boolean } = $props();
</script>

<div
  class={["across", { short: !isWide }]}
  style:top="{spot.y}px"
  style:--middle="{spot.x}px"
></div>
<div class={["down", { short: !isWide }]} style:left="{spot.x}px" style:--middle="{spot.y}px"></div>

<style>
  div {
    position: absolute;
    background: var(--color-text);
    opacity: 0.4;
    pointer-events: none;
  }

  .across {
    inset-inline: 0;
    height: 1px;
  }

  .down {
    inset-block: 0;
    width: 1px;
  }

  .short {
    opacity: 0.9;

    &.across {
      left: calc(var(--middle) - 10px);
      width: 21px;
    }

    &.down {
      top: calc(var(--middle) - 10px);
      height: 21px;
    }
  }
</style>
