<!-- @component A speech bubble that points at a spot on the map, and keeps within the map's edges. -->
<script lang="ts">
  import type { LatLngLiteral } from "leaflet";
  import type { Snippet } from "svelte";
  import { clamp } from "#shared/values/clamp.ts";
  import type { Camera } from "../camera.svelte.ts";

  interface Props {
    camera: Camera;
    position: LatLngLiteral;
    /** Pixels left clear between the spot and the bubble's tip. */
    clearance?: number;
    role: "tooltip" | "note";
    children: Snippet;
  }

  const TIP = 7;
  const EDGE = 6;

  let { camera, position, clearance = 0, role, children }: Props = $props();
  let width = $state(0);
  let height = $state(0);

  const spot = $derived(camera.pointOf(position));
  const isInView = $derived(
    spot.x >= 0 && spot.y >= 0 && spot.x <= camera.size.x && spot.y <= camera.size.y,
  );
  const left = $derived(Math.max(Math.min(spot.x - width / 2, camera.size.x - EDGE - width), EDGE));
  const above = $derived(spot.y - clearance - TIP - height);
  const isBelow = $derived(above < EDGE && spot.y < camera.size.y / 2);
</script>

<div
  {role}
  class={["bubble", { below: isBelow }]}
  style:visibility={isInView && !camera.isZooming && width > 0 ? undefined : "hidden"}
  style:translate="{Math.round(left)}px {Math.round(isBelow ? spot.y + clearance + TIP : above)}px"
  style:--tip="{clamp(spot.x - left, 12, width - 12)}px"
  bind:offsetWidth={width}
  bind:offsetHeight={height}
>
  <div class="content">{@render children()}</div>
</div>

<style>
  .bubble {
    position: absolute;
    top: 0;
    left: 0;
    box-sizing: border-box;
    width: max-content;
    min-width: 1.75rem;
    max-width: min(19rem, 100% - 12px);
    border: var(--border);
    border-radius: var(--radius);
    background: var(--color-raised);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;

    &::after {
      content: "";
      position: absolute;
      bottom: -6px;
      left: calc(var(--tip) - 6px);
      box-sizing: border-box;
      width: 10px;
      height: 10px;
      border: inherit;
      border-width: 0 1px 1px 0;
      background: inherit;
      rotate: 45deg;
    }
  }

  .below::after {
    top: -6px;
    rotate: 225deg;
  }

  .content {
    max-height: 16rem;
    padding: 0.375rem 0.625rem;
    overflow: hidden;
  }

  [role="tooltip"] {
    z-index: 2;
    pointer-events: none;
  }
</style>
