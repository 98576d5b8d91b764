<!-- @component The map beside a sheet's grid. It follows the grid's rows and shares its active row. -->
<script lang="ts">
  import Layers from "@lucide/svelte/icons/layers";
  import type { Bbox } from "#shared/api/common.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { MapDefinition } from "#shared/api/views/map.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { allOf, rowsWithIds, withSearch } from "#shared/filters/write.ts";
  import type { OnScreen } from "../export/on-screen.ts";
  import SettingCheck from "../settings/SettingCheck.svelte";
  import MapView from "../map/MapView.svelte";
  import { suggestMap } from "../map/suggest.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import { theme } from "../shell/theme.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import Lazy from "../ui/Lazy.svelte";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import SidePanel from "../ui/SidePanel.svelte";
  import { isSame } from "../views/same.ts";
  import type { ChangeKind, Picked } from "../views/view-props.ts";
  import type { SheetState } from "./sheet-state.ts";

  interface Props {
    workbook: Workbook;
    sheet: Sheet;
    shown: SheetState;
    /** A pick that is not one of the sheet's rows, such as a country. */
    area: Picked | undefined;
    isAlone: boolean;
    showsLayers: boolean;
    onchange: (change: Partial<SheetState>, kind: ChangeKind) => void;
    onpick: (picked: Picked | undefined) => void;
  }

  const BBOX_DECIMALS = 6;

  let {
    workbook,
    sheet,
    shown,
    area,
    isAlone,
    showsLayers = $bindable(),
    onchange,
    onpick,
  }: Props = $props();
  let isSaving = $state(false);
  let bounds: string | undefined;
  let extent: Bbox | undefined;

  const suggested = latest(
    () => [sheet.geometry, sheet.columns.map(({ id }) => id)],
    () => suggestMap(api, workbook, sheet.id),
  );
  // Each is derived on its own, so that a page turn in the grid means nothing to the map.
  const { map, viewport, rowId, grid } = $derived(shown);
  const { q = "", filter = "" } = $derived(grid);
  const definition = $derived(suggested.value && { ...suggested.value, ...map, viewport });
  const scopes = $derived({ [sheet.id]: filter });
  const search = $derived({ sheet: sheet.id, q });
  const picked = $derived(area ?? (rowId ? pickOf(rowId) : undefined));

  function pickOf(id: number): Picked {
    return { sheet: sheet.id, filter: rowsWithIds([id]), label: "1 row", rowIds: [id] };
  }

  function change({ viewport, layers, ...rest }: MapDefinition, kind: ChangeKind) {
    const next = isSame(layers, suggested.value?.layers) ? rest : { ...rest, layers };
    onchange({ viewport, map: isSame(next, map) ? map : next }, kind);
  }

  function followBounds(edges: Bbox) {
    extent = edges;
    bounds = edges.map((edge) => Number(edge.toFixed(BBOX_DECIMALS))).join(",");
    if (shown.bbox && shown.bbox !== bounds) onchange({ bbox: bounds, page: 1 }, "adjust");
  }

  /** A saved map has no grid to follow, so the grid's filter and search go into its layers. */
  function standAlone(whole: MapDefinition): MapDefinition {
    const layers = whole.layers.map((layer) =>
      layer.sheet === sheet.id
        ? { ...layer, filter: allOf(layer.filter, withSearch(grid)) || undefined }
        : layer,
    );
    return { ...whole, layers };
  }

  export function onScreen(): OnScreen[] {
    if (!definition) return [];
    const view = { kind: "map", definition: standAlone(definition) } as const;
    return [{ view, extents: extent && new Map([["", extent]]) }];
  }
</script>

{#snippet saveButton()}
  <Button variant="primary" onclick={() => (isSaving = true)}>Save as map view</Button>
{/snippet}

<div class="map-pane">
  <div class="column">
    <div class="bar">
      {#if sheet.geometry}
        <SettingCheck
          label="Only rows in view"
          checked={shown.bbox !== undefined}
          onchange={(isOn) =>
            onchange({ bbox: isOn ? (bounds ?? "-180,-90,180,90") : undefined, page: 1 }, "step")}
        />
      {/if}
      <Button
        variant="quiet"
        icon={Layers}
        aria-expanded={showsLayers}
        onclick={() => (showsLayers = !showsLayers)}
      >
        Layers
      </Button>
    </div>
    <div class="map">
      {#if definition}
        <MapView
          {api}
          {workbook}
          {definition}
          {scopes}
          {search}
          {picked}
          canEdit={account.canEdit}
          colorScheme={theme.scheme}
          onchange={change}
          {onpick}
          onbounds={followBounds}
          onwrite={() => void reloadData()}
        >
          {#snippet rowActions(row: { sheet: string })}
            {#if isAlone && row.sheet === sheet.id}
              <Button onclick={() => onchange({ layout: undefined }, "step")}>
                Show in the table
              </Button>
            {/if}
          {/snippet}
        </MapView>
      {:else if suggested.failure}
        <Failure text={suggested.failure} onretry={suggested.retry} />
      {:else}
        <LoadingBar label="Loading the map" />
      {/if}
    </div>
  </div>

  {#if showsLayers && definition}
    <SidePanel
      title="Map settings"
      footer={account.canEdit ? saveButton : undefined}
      onclose={() => (showsLayers = false)}
    >
      <Lazy load={() => import("../map/MapSettings.svelte")}>
        {#snippet children(MapSettings)}
          <MapSettings {api} {workbook} {definition} onchange={change} />
        {/snippet}
      </Lazy>
    </SidePanel>
  {/if}
</div>

{#if isSaving && definition}
  <Lazy load={() => import("../views/SaveViewDialog.svelte")}>
    {#snippet children(SaveViewDialog)}
      <SaveViewDialog
        {workbook}
        content={{ kind: "map", definition: standAlone(definition) }}
        suggestedName="Map of {sheet.name}"
        onclose={() => (isSaving = false)}
      />
    {/snippet}
  </Lazy>
{/if}

<style>
  .map-pane {
    position: absolute;
    inset: 0;
    display: flex;
    justify-content: end;
  }

  .column {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    overflow: hidden;
  }

  .bar {
    display: flex;
    align-items: center;
    padding: 0 var(--space-1) 0 var(--space-3);
    border-bottom: var(--border);
    white-space: nowrap;

    :global(button) {
      margin-left: auto;
    }
  }

  .map {
    position: relative;
    flex: 1;
    isolation: isolate;
  }
</style>
