<script lang="ts">
  import type { SymbolName } from "#shared/maps/choices.ts";
  import { symbolVertices } from "#shared/maps/features/symbols.ts";

  interface Props {
    name: SymbolName;
    fill?: string;
    outline?: string;
  }

  let { name, fill = "currentColor", outline }: Props = $props();
</script>

<svg
  viewBox="-1.15 -1.15 2.3 2.3"
  width="16"
  height="16"
  aria-hidden="true"
  {fill}
  stroke={outline}
  stroke-width="0.15"
>
  {#if name === "circle"}
    <circle r="0.8" />
  {:else}
    <polygon points={symbolVertices[name].join(" ")} />
  {/if}
</svg>
