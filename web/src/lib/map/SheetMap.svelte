<!--
@component Every row of a sheet on a map. The parent owns the viewport and the selection: the map
shows them and asks for changes.
-->
<script lang="ts">
  import "leaflet/dist/leaflet.css";
  import "./leaflet-theme.css";
  import Minus from "@lucide/svelte/icons/minus";
  import Plus from "@lucide/svelte/icons/plus";
  import Scan from "@lucide/svelte/icons/scan";
  import { untrack, type Snippet } from "svelte";
  import type { Row, SelectionQuery } from "#shared/api/rows.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import { Problem } from "#shared/problem.ts";
  import type { ApiClient } from "../api/client.ts";
  import { explain } from "../api/problems.ts";
  import Button from "../ui/Button.svelte";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import { countOf } from "../values/format-quantity.ts";
  import DensityLegend from "./DensityLegend.svelte";
  import { MapController } from "./map-controller.ts";
  import type { Hit } from "./row-layer.ts";
  import { rowPosition } from "./row-position.ts";
  import RowCard from "./RowCard.svelte";
  import { formatViewport, type Viewport } from "./viewport.ts";

  interface Props {
    api: ApiClient;
    workbook: string;
    sheet: Sheet;
    query: SelectionQuery;
    /** Without one, the map fits the data. */
    viewport?: Viewport;
    selectedId?: number;
    /** A canvas does not follow the page's scheme by itself, so it is told. */
    colorScheme: "light" | "dark";
    onviewport: (viewport: Viewport | undefined) => void;
    onselect: (id: number | undefined) => void;
    /** Further buttons for the selected row's card. */
    rowActions?: Snippet;
  }

  const SEPARATING_ZOOM_STEPS = 3;

  let {
    api,
    workbook,
    sheet,
    query,
    viewport,
    selectedId,
    colorScheme,
    onviewport,
    onselect,
    rowActions,
  }: Props = $props();

  let map = $state.raw<MapController>();
  let card = $state<HTMLElement>();
  let loading = $state(true);
  let failure = $state<string>();
  let largestCount = $state(0);
  let picked = $state.raw<Hit>();
  let selectedRow = $state.raw<Row>();

  const address = $derived({ workbook, sheet: sheet.id });
  // Derived one by one, so that the effects below run on a new value and not on a new object.
  const rowsKey = $derived(JSON.stringify([address, sheet.version, query]));
  const viewportKey = $derived(viewport ? formatViewport(viewport) : JSON.stringify(sheet.bbox));
  const selectionKey = $derived(JSON.stringify([address, sheet.version, selectedId]));
  const position = $derived(
    selectedRow && sheet.geometry ? rowPosition(selectedRow, sheet.geometry) : undefined,
  );

  function createMap(container: HTMLElement) {
    const controller = new MapController(container, {
      onpick(hit) {
        picked = hit;
        onselect(hit?.id);
      },
      onmove: (moved) => onviewport(moved),
      onloading: () => (loading = true),
      onloaded(count) {
        loading = false;
        largestCount = count;
      },
      onerror: (error) => (failure = explain(error)),
    });
    map = controller;
    return () => controller.destroy();
  }

  function showRows() {
    failure = undefined;
    map?.showRows(sheet.rowCount, (tile, signal) => api.tile(address, tile, query, signal));
  }

  async function loadSelectedRow(signal: AbortSignal) {
    try {
      const row = selectedId ? await api.row(address, selectedId, signal) : undefined;
      if (!signal.aborted) selectedRow = row;
    } catch (error) {
      if (signal.aborted) return;
      selectedRow = undefined;
      // An old link may name a row that has since been deleted.
      if (error instanceof Problem && error.status === 404) onselect(undefined);
      else failure = explain(error);
    }
  }

  function fit() {
    map?.show(undefined, sheet.bbox);
    onviewport(undefined);
  }

  function retry() {
    failure = undefined;
    map?.reload();
  }

  $effect(() => {
    if (map && viewportKey) untrack(() => map?.show(viewport, sheet.bbox));
  });

  $effect(() => {
    if (map && rowsKey) untrack(showRows);
  });

  $effect(() => {
    const request = new AbortController();
    if (selectionKey) untrack(() => void loadSelectedRow(request.signal));
    return () => request.abort();
  });

  $effect(() => {
    const marked = position;
    if (map) untrack(() => map?.mark(marked, card));
  });

  $effect(() => {
    map?.repaint(colorScheme);
  });
</script>

<section class="sheet-map" aria-label="Map of {sheet.name}" aria-busy={loading}>
  <div
    class="canvas"
    role="group"
    aria-label="Map. The arrow keys pan, and plus and minus zoom."
    {@attach createMap}
  ></div>
  {#if loading}<LoadingBar label="Loading the map" />{/if}

  <div class="controls floating">
    <Button variant="quiet" icon={Plus} label="Zoom in" onclick={() => map?.zoomBy(1)} />
    <Button variant="quiet" icon={Minus} label="Zoom out" onclick={() => map?.zoomBy(-1)} />
    <Button variant="quiet" icon={Scan} label="Fit to data" onclick={fit} />
  </div>

  {#if largestCount > 1}
    <div class="legend floating"><DensityLegend {largestCount} /></div>
  {/if}

  {#if failure}
    <div class="message floating" role="alert">
      <p>Part of the map did not load. {failure}</p>
      <Button onclick={retry}>Try again</Button>
    </div>
  {:else if selectedRow}
    <div class="card floating" bind:this={card}>
      <RowCard {sheet} row={selectedRow} onclose={() => onselect(undefined)}>
        {#if !position}
          <p>This row has no position.</p>
        {:else if picked?.id === selectedRow._id && picked.count > 1}
          <Button
            onclick={() => {
              map?.zoomBy(SEPARATING_ZOOM_STEPS, position);
              picked = undefined;
            }}
          >
            Zoom to the {countOf(picked.count, "row")} here
          </Button>
        {/if}
        {@render rowActions?.()}
      </RowCard>
    </div>
  {:else if !sheet.bbox}
    <p class="message floating">No row has a position yet.</p>
  {/if}
</section>

<style>
  .sheet-map,
  .canvas {
    position: absolute;
    inset: 0;
    isolation: isolate;
  }

  .floating {
    position: absolute;
    border: var(--border);
    border-radius: var(--radius);
    background: var(--color-surface);
    box-shadow: 0 1px 4px #0000001f;
    font-size: var(--text-dense);
  }

  .controls {
    top: var(--space-2);
    right: var(--space-2);
    display: grid;
  }

  .legend {
    bottom: var(--space-2);
    left: var(--space-2);
  }

  .card,
  .message {
    top: var(--space-2);
    left: var(--space-2);
    max-width: calc(100% - var(--control-height) - 1.75rem);
  }

  .card {
    width: 18rem;
  }

  .message {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-2) var(--space-3);
  }
</style>
