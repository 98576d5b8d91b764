<!-- @component The view's surroundings in small. A click goes there; the keyboard pans the map itself. -->
<script lang="ts">
  import { map as leafletMap, rectangle } from "leaflet";
  import type { MapPalette } from "#shared/maps/palette.ts";
  import { clamp } from "#shared/values/clamp.ts";
  import { BaseLayer } from "../base-layer.ts";
  import type { Camera } from "../camera.svelte.ts";

  let { camera, palette }: { camera: Camera; palette: MapPalette } = $props();

  const ZOOM_STEPS_OUT = 5;
  /** Up to here the smallest atlas serves, and whole countries show where the view is. */
  const CLOSEST = 2;

  function createOverview(container: HTMLElement) {
    const main = camera.map;
    const overview = leafletMap(container, {
      attributionControl: false,
      zoomControl: false,
      boxZoom: false,
      doubleClickZoom: false,
      dragging: false,
      keyboard: false,
      scrollWheelZoom: false,
      touchZoom: false,
      fadeAnimation: false,
    });
    const frame = rectangle(main.getBounds(), { className: "overview-frame", interactive: false });

    function follow() {
      const zoom = clamp(Math.round(main.getZoom()) - ZOOM_STEPS_OUT, 0, CLOSEST);
      overview.setView(main.getCenter(), zoom, { animate: false });
      frame.setBounds(main.getBounds());
    }

    follow();
    overview.addLayer(new BaseLayer(palette)).addLayer(frame);
    overview.on("click", ({ latlng }) => camera.panTo(latlng));
    main.on("moveend", follow);
    return () => {
      main.off("moveend", follow);
      overview.remove();
    };
  }
</script>

<div class="floating" role="img" aria-label="Overview of the map's surroundings">
  <div class="small-map" {@attach createOverview}></div>
</div>

<style>
  .floating {
    overflow: hidden;
    isolation: isolate;
  }

  .small-map {
    width: clamp(6rem, min(24cqw, 40cqh), 10.5rem);
    aspect-ratio: 3 / 2;
    cursor: pointer;

    :global(.overview-frame) {
      fill: var(--map-selection);
      fill-opacity: 0.12;
      stroke: var(--map-selection);
      stroke-width: 2;
    }
  }
</style>
