<script lang="ts">
  import MapPinPlus from "@lucide/svelte/icons/map-pin-plus";
  import Minus from "@lucide/svelte/icons/minus";
  import Plus from "@lucide/svelte/icons/plus";
  import Scan from "@lucide/svelte/icons/scan";
  import Signpost from "@lucide/svelte/icons/signpost";
  import type { MapDefinition } from "#shared/api/views/map.ts";
  import Button from "../../ui/Button.svelte";
  import type { Camera } from "../camera.svelte.ts";
  import type { ShownLayer } from "../shown-layers.ts";
  import LayersMenu from "./LayersMenu.svelte";

  interface Props {
    camera: Camera;
    definition: MapDefinition;
    layers: readonly ShownLayer[];
    onchange: (change: Partial<MapDefinition>) => void;
    onhide: (layer: ShownLayer, hidden: true | undefined) => void;
    onfit: () => void;
    onadd?: () => void;
  }

  let { camera, onfit, onadd, ...menu }: Props = $props();
  const showsStreets = $derived(menu.definition.baseMap === "osm");
</script>

<div class="floating">
  <Button variant="quiet" icon={Plus} label="Zoom in" onclick={() => camera.zoomBy(1)} />
  <Button variant="quiet" icon={Minus} label="Zoom out" onclick={() => camera.zoomBy(-1)} />
  <Button variant="quiet" icon={Scan} label="Fit to data" onclick={onfit} />
</div>
<div class="floating">
  <LayersMenu {...menu} />
  <Button
    variant="quiet"
    icon={Signpost}
    label="Streets from OpenStreetMap"
    aria-pressed={showsStreets}
    onclick={() => menu.onchange({ baseMap: showsStreets ? undefined : "osm" })}
  />
  {#if onadd}<Button variant="quiet" icon={MapPinPlus} label="Add a point" onclick={onadd} />{/if}
</div>

<style>
  div {
    display: grid;

    > :global(button[aria-pressed="true"]) {
      background: var(--color-accent-soft);
      color: var(--color-accent);
    }
  }
</style>
