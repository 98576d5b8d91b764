<!-- @component Names the shape that the map follows. -->
<script lang="ts">
  import type { LatLngLiteral } from "leaflet";
  import type { Item } from "#shared/templates/values.ts";
  import type { Camera } from "../camera.svelte.ts";
  import { itemTitle } from "../item-text.ts";
  import type { ShownLayer } from "../shown-layers.ts";
  import Bubble from "./Bubble.svelte";
  import TemplateText from "./TemplateText.svelte";

  interface Props {
    camera: Camera;
    layer: ShownLayer;
    template: string | undefined;
    item: Item;
    position: LatLngLiteral;
  }

  let { camera, layer, template, item, position }: Props = $props();
</script>

<Bubble {camera} {position} role="note">
  {#if template}
    <TemplateText {template} {item} columns={layer.sheet.columns} />
  {:else}
    <b>{typeof item._country === "string" ? item._country : itemTitle(layer.sheet, item)}</b>
  {/if}
</Bubble>
