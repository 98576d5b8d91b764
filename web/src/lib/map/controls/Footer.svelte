<!-- @component The line along the foot of the map: coordinates, the scale bar and the credits. -->
<script lang="ts">
  import { control, type LatLngLiteral } from "leaflet";
  import type { MapDefinition } from "#shared/api/views/map.ts";
  import { tidyPosition } from "#shared/maps/view-bounds.ts";
  import { chosenBaseMap } from "../base-maps.ts";
  import type { Camera } from "../camera.svelte.ts";

  interface Props {
    camera: Camera;
    definition: MapDefinition;
    /** Where the crosshairs are, while they show. */
    position?: LatLngLiteral;
  }

  let { camera, definition, position }: Props = $props();

  const units = $derived(definition.scaleBar ?? "metric");
  const credit = $derived(chosenBaseMap(definition).credit);

  /** To about a pixel. */
  function coordinates(at: LatLngLiteral): string {
    const { latitude, longitude } = tidyPosition(at);
    const decimals = Math.min(Math.ceil(camera.map.getZoom() * Math.log10(2)) + 1, 6);
    const write = (degrees: number, sides: string) =>
      `${Math.abs(degrees).toFixed(decimals)}° ${sides[degrees < 0 ? 1 : 0]!}`;
    return `${write(latitude, "NS")}, ${write(longitude, "EW")}`;
  }

  function addScaleBar(place: HTMLElement) {
    const bar = control.scale({
      metric: units === "metric",
      imperial: units === "imperial",
      maxWidth: 90,
    });
    place.append(bar.addTo(camera.map).getContainer()!);
    return () => void bar.remove();
  }
</script>

<div class="line">
  {#if position}<span role="group" aria-label="Coordinates">{coordinates(position)}</span>{/if}
  {#if units !== "none"}<span class="scale" {@attach addScaleBar}></span>{/if}
  <span>
    <a href="https://leafletjs.com" target="_blank" rel="noopener">Leaflet</a>
    {#if credit?.href}
      <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -->
      · <a href={credit.href} target="_blank" rel="noopener">{credit.text}</a>
    {:else if credit}
      · {credit.text}
    {/if}
  </span>
</div>

<style>
  .line {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: end;
    gap: 0 var(--space-3);
    padding: 1px var(--space-2);
    border-top-left-radius: var(--radius);
    background: var(--color-surface);
    color: var(--color-muted);
    font-size: 0.6875rem;
    overflow-wrap: anywhere;
    pointer-events: auto;
  }

  [aria-label="Coordinates"] {
    color: var(--color-text);
  }

  a {
    color: inherit;
  }

  .scale :global(.leaflet-control-scale-line) {
    padding: 0 3px;
    border: none;
    background:
      linear-gradient(currentColor 0 0) bottom / 100% 1px,
      linear-gradient(currentColor 0 0) bottom left / 1px 4px,
      linear-gradient(currentColor 0 0) bottom right / 1px 4px;
    background-repeat: no-repeat;
    color: inherit;
    text-align: center;
    text-shadow: none;
  }
</style>
