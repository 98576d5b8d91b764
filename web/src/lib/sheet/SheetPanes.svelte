<!-- @component A sheet's grid and map, sharing one search, one filter and one active row. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { MediaQuery } from "svelte/reactivity";
  import type { Row } from "#shared/api/rows.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { GridDefinition } from "#shared/api/views/grid.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { fetchCountryColumns } from "#client/maps.ts";
  import GridView from "../explorer/GridView.svelte";
  import type { OnScreen } from "../export/on-screen.ts";
  import Chip from "../filters/Chip.svelte";
  import type { GridMethods } from "../grid/grid-props.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { recall, remember } from "../shell/preferences.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import { theme } from "../shell/theme.svelte.ts";
  import { latest } from "../ui/latest.svelte.ts";
  import Lazy from "../ui/Lazy.svelte";
  import SplitPanes from "../ui/SplitPanes.svelte";
  import type { ChangeKind, Picked } from "../views/view-props.ts";
  import LayoutSwitch from "./LayoutSwitch.svelte";
  import { layouts, type Layout, type SheetState } from "./sheet-state.ts";

  interface Props {
    workbook: Workbook;
    sheet: Sheet;
    shown: SheetState;
    grid?: GridMethods;
    onchange: (change: Partial<SheetState>, kind: ChangeKind) => void;
    /** The toolbar's buttons. */
    children: Snippet;
    /** A side panel, under the toolbar. */
    aside: Snippet;
  }

  const DEFAULT_SHARE = 58;
  /** Leaves the map room beside its panel of layers. */
  const SHARE_BESIDE_LAYERS = 35;
  const panesOf = { table: "first", both: "both", map: "second" } as const;

  let { workbook, sheet, shown, grid = $bindable(), onchange, children, aside }: Props = $props();
  let share = $state(Number(recall("split")) || DEFAULT_SHARE);
  let showsLayers = $state(false);
  let mapPane = $state<{ onScreen: () => OnScreen[] }>();
  let area = $state.raw<Picked>();

  const textColumns = $derived(sheet.columns.filter(({ type }) => type === "text"));
  const countries = latest(
    () => (sheet.geometry || textColumns.length === 0 ? undefined : textColumns),
    (signal) => fetchCountryColumns(api, { workbook: workbook.id, sheet: sheet.id }, signal),
  );
  const hasMap = $derived(sheet.geometry !== null || (countries.value?.length ?? 0) > 0);

  const wideScreen = new MediaQuery("min-width: 48rem");
  const offered = $derived(layouts.filter((one) => one !== "both" || wideScreen.current));
  const usual: Layout = $derived(sheet.geometry && wideScreen.current ? "both" : "table");
  const layout = $derived(
    hasMap && shown.layout && offered.includes(shown.layout) ? shown.layout : usual,
  );

  const { grid: definition, page, rowId, bbox } = $derived(shown);
  const ownArea = $derived(area?.sheet === sheet.id ? area : undefined);
  const scopes = $derived(ownArea && { [sheet.id]: ownArea.filter });

  /** The panes that are in sight, for a document. */
  export function onScreen(rows: GridDefinition): OnScreen[] {
    const table: OnScreen = {
      view: { kind: "grid", definition: rows },
      scopes: bbox || ownArea ? [{ sheet: sheet.id, filter: ownArea?.filter, bbox }] : [],
      selection: [bbox ? "In the map’s view" : [], ownArea?.label ?? []].flat(),
    };
    const map = layout === "table" ? [] : (mapPane?.onScreen() ?? []);
    return layout === "map" && map.length > 0 ? map : [...map, table];
  }

  function changeGrid(next: GridDefinition, kind: ChangeKind) {
    const hasOtherRows = next.q !== definition.q || next.filter !== definition.filter;
    onchange(hasOtherRows ? { grid: next, rowId: undefined } : { grid: next }, kind);
  }

  function pickOnMap(picked: Picked | undefined) {
    const id = picked?.sheet === sheet.id ? picked.rowIds?.[0] : undefined;
    const oldScope = ownArea?.filter;
    area = id === undefined ? picked : undefined;
    onchange(ownArea?.filter === oldScope ? { rowId: id } : { rowId: id, page: 1 }, "adjust");
    if (id !== undefined) void grid?.reveal(id);
  }

  function pickInGrid(row: Row | undefined) {
    if (!ownArea) area = undefined;
    onchange({ rowId: row?._id }, "adjust");
  }

  function resize(newShare: number) {
    share = newShare;
    remember("split", String(newShare));
  }
</script>

{#snippet mapChips()}
  {#if bbox}
    <Chip
      words="In the map’s view"
      onremove={() => onchange({ bbox: undefined, page: 1 }, "step")}
    />
  {/if}
  {#if ownArea}<Chip words={ownArea.label} onremove={() => pickOnMap(undefined)} />{/if}
{/snippet}

<GridView
  bind:this={grid}
  {api}
  {workbook}
  {sheet}
  {definition}
  {scopes}
  {page}
  {bbox}
  activeRowId={rowId}
  canEdit={account.canEdit}
  colorScheme={theme.scheme}
  chips={bbox || ownArea ? mapChips : undefined}
  onchange={changeGrid}
  onpage={(next: number, kind: ChangeKind) => onchange({ page: next }, kind)}
  onactiverow={pickInGrid}
  onwrite={() => void reloadData()}
>
  {#snippet tools()}
    {@render children()}
    {#if hasMap}
      <LayoutSwitch
        {offered}
        {layout}
        onchange={(chosen: Layout) =>
          onchange({ layout: chosen === usual ? undefined : chosen }, "step")}
      />
    {/if}
  {/snippet}

  {#snippet frame(rows: Snippet)}
    <SplitPanes
      label="Width of the table"
      show={panesOf[layout]}
      share={showsLayers ? Math.min(share, SHARE_BESIDE_LAYERS) : share}
      onresize={resize}
      first={rows}
    >
      {#snippet second()}
        <Lazy load={() => import("./MapPane.svelte")}>
          {#snippet children(MapPane)}
            <MapPane
              bind:this={mapPane}
              bind:showsLayers
              {workbook}
              {sheet}
              {shown}
              {area}
              isAlone={layout === "map"}
              {onchange}
              onpick={pickOnMap}
            />
          {/snippet}
        </Lazy>
      {/snippet}
    </SplitPanes>
    {@render aside()}
  {/snippet}
</GridView>
