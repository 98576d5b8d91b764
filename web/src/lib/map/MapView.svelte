<!--
@component A map of layers. The parent owns the definition and what is picked: the map shows them,
and proposes changes.
-->
<script lang="ts" module>
  export { registerMarker } from "./features/markers.svelte.ts";
</script>

<script lang="ts">
  import leafletCss from "leaflet/dist/leaflet.css?inline";
  import { untrack } from "svelte";
  import type { Bbox } from "#shared/api/common.ts";
  import type { MapDefinition } from "#shared/api/views/map.ts";
  import type { MapPalette } from "#shared/maps/palette.ts";
  import { isBox } from "#shared/maps/view-bounds.ts";
  import type { Viewport } from "#shared/maps/viewport.ts";
  import { latest } from "../ui/latest.svelte.ts";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import { isSame } from "../views/same.ts";
  import { chosenBaseMap, drawBaseMap } from "./base-maps.ts";
  import { Camera, type FitOptions } from "./camera.svelte.ts";
  import { kindOf, loadKind } from "./layer-kinds.ts";
  import { BASE_MAP, LayerStack, type Stacked } from "./layer-stack.svelte.ts";
  import { MapLayers, type AddedLayer } from "./map-layers.svelte.ts";
  import type { MapProps } from "./map-props.ts";
  import themeCss from "./map-theme.css?inline";
  import MapOverlay from "./MapOverlay.svelte";
  import { readPalette } from "./palette.ts";
  import { followOf, locate, marksOf, selectionKey, wantedSelections } from "./selection.ts";

  /** Where the owner wants the map to be. */
  type Goal = { viewport: Viewport } | { box: Bbox | null; flies?: boolean };

  /** A followed point is shown among its surroundings. */
  const CLOSEST_FLIGHT = 8;

  const props: MapProps = $props();
  const hintId = $props.id();

  // Writable, so that the map answers at once, and also under a parent that keeps no state.
  let definition = $derived(props.definition);
  let picked = $derived(props.picked);
  let camera = $state.raw<Camera>();
  let palette = $state.raw<MapPalette>();
  let reached: Goal | undefined;
  let givenBounds: Parameters<Camera["goTo"]> | undefined;

  const stack = new LayerStack();
  const layers = new MapLayers(() => {
    const { api, workbook, scopes, search } = props;
    return { api, workbook, definition, scopes, search };
  });

  const wanted = $derived(wantedSelections(layers.visible, picked, props.scopes));
  const selections = latest(
    () => (wanted.length > 0 ? wanted.map(selectionKey) : undefined),
    (signal) => Promise.all(wanted.map((one) => locate(one, signal))),
  );
  const selected = $derived(
    (selections.value ?? []).flatMap((selection) => {
      const layer = layers.visible.find(({ id }) => id === selection.layer);
      return layer ? { ...selection, shown: layer, follow: followOf(layer) } : [];
    }),
  );
  const followed = $derived(selected.findLast(({ follow, single }) => follow && single?.place));

  const extent = latest(
    () =>
      (definition.viewport ?? !layers.hasSheets)
        ? undefined
        : layers.visible.map(({ rowsKey }) => rowsKey),
    (signal) => layers.extent(signal),
  );

  const goal = $derived.by((): Goal | undefined => {
    const mayFollow = definition.layers.some((layer) => "follow" in layer && layer.follow);
    if (mayFollow && (!layers.hasSheets || selections.isLoading)) return undefined;
    if (followed) return { box: followed.single!.place!.envelope, flies: true };
    if (definition.viewport) return { viewport: definition.viewport };
    return extent.isLoading || extent.value === undefined ? undefined : { box: extent.value };
  });

  const stacked = $derived.by((): Stacked[] => {
    const baseMap = chosenBaseMap(definition);
    return [
      { id: BASE_MAP, key: JSON.stringify(baseMap), draw: (stage) => drawBaseMap(baseMap, stage) },
      ...layers.visible,
      ...selected.flatMap((selection) => marksOf(selection, selection.follow)),
    ];
  });

  const isBusy = $derived(
    layers.isLoading ||
      selections.isLoading ||
      extent.isLoading ||
      stack.isBusy ||
      camera?.isMoving === true,
  );
  const names = $derived(
    layers.all.map(({ name }) => name).filter((name, index, all) => all.indexOf(name) === index),
  );

  /** Gives the layer's id. A layer with an id that is in use takes the other's place. */
  export function addLayer(layer: AddedLayer): string {
    return layers.add(layer);
  }

  /** Removes a layer that was added, and says whether there was one. */
  export function removeLayer(id: string): boolean {
    return layers.remove(id);
  }

  /** Shows a box of west, south, east and north, or without one all the visible layers. */
  export async function fitBounds(box?: Bbox, options: FitOptions = {}): Promise<void> {
    if (box) {
      if (!isBox(box)) throw new TypeError("Bounds are [west, south, east, north], in degrees.");
      if (camera) camera.goTo(box, options);
      else givenBounds = [box, options];
      return;
    }
    if (definition.viewport) change({ viewport: undefined });
    const all = await layers.extent();
    if (!definition.viewport) camera?.fit(all, options);
  }

  function change(changed: Partial<MapDefinition>) {
    definition = { ...definition, ...changed };
    props.onchange(definition, "adjust");
  }

  function retry() {
    stack.forgetFailures();
    if (camera && palette) stack.show(camera.map, stacked, palette);
    layers.retry();
    if (selections.failure) selections.retry();
  }

  function createMap(container: HTMLElement) {
    return untrack(() => {
      const made = new Camera(container, {
        onmove: (viewport) => change({ viewport }),
        onbounds: (bounds) => props.onbounds?.(bounds),
      });
      camera = made;
      if (givenBounds) made.goTo(...givenBounds);
      return () => {
        stack.clear();
        made.destroy();
      };
    });
  }

  $effect(() => {
    // Fetched beside the sheets, and not after them. A failure shows when the layer is drawn.
    for (const layer of definition.layers) loadKind(kindOf(layer)).catch(() => undefined);
  });

  const colorScheme = $derived(props.colorScheme);
  $effect(() => {
    if (!camera) return;
    // A canvas does not follow the page's scheme by itself, so its colours are read again.
    const container = camera.map.getContainer();
    container.style.colorScheme = colorScheme;
    palette = readPalette(container);
  });

  $effect(() => {
    if (!camera || !goal) return;
    const [to, mover] = [goal, camera];
    untrack(() => {
      if (isSame(to, reached)) return;
      const wasFollowing = reached && "flies" in reached;
      reached = to;
      if ("viewport" in to) mover.show(to.viewport);
      else if (to.flies) mover.fit(to.box, { animate: true, maxZoom: CLOSEST_FLIGHT, roomy: true });
      else mover.fit(to.box, { animate: wasFollowing });
    });
  });

  $effect(() => {
    if (!camera?.hasView || !palette) return;
    const shown = [camera.map, stacked, palette] as const;
    untrack(() => stack.show(...shown));
  });
</script>

<section
  class="map-view"
  aria-label={names.length > 0 ? `Map of ${names.join(", ")}` : "Map"}
  aria-busy={isBusy}
>
  <!-- In the component's own markup, these styles also reach into a shadow root. -->
  <svelte:element this={"style"}>{leafletCss + themeCss}</svelte:element>
  <div
    class="canvas"
    role="application"
    aria-label="Map"
    aria-describedby={hintId}
    {@attach createMap}
  ></div>
  <p id={hintId} hidden>
    The arrow keys pan, and plus and minus zoom. N and P go to the next and the previous feature,
    and Enter picks it.
  </p>
  {#if isBusy && !camera?.isMoving}<LoadingBar label="Loading the map" />{/if}

  {#if camera?.hasView && palette}
    <MapOverlay
      host={props}
      {camera}
      {palette}
      {stack}
      {layers}
      {definition}
      {picked}
      {selected}
      {isBusy}
      selectionFailure={selections.failure}
      onchange={change}
      onpick={(next: typeof picked) => {
        picked = next;
        props.onpick?.(next);
      }}
      onfit={() => void fitBounds()}
      onretry={retry}
    />
  {/if}
</section>

<style>
  .map-view,
  .canvas {
    position: absolute;
    inset: 0;
    isolation: isolate;
  }

  .map-view {
    container-type: size;
    overflow: clip;
    color: var(--color-text);
    font-size: var(--text-dense);
  }
</style>
