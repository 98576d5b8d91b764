<!-- @component A sheet's grid and map, sharing one search and one selection. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import type { Snippet } from "svelte";
  import { MediaQuery } from "svelte/reactivity";
  import type { Sheet } from "#shared/api/sheets.ts";
  import { explain } from "../api/problems.ts";
  import Grid from "../grid/PagedGrid.svelte";
  import type { Viewport } from "../map/viewport.ts";
  import { api } from "../shell/account.svelte.ts";
  import { recall, remember } from "../shell/preferences.ts";
  import { theme } from "../shell/theme.svelte.ts";
  import Button from "../ui/Button.svelte";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import Notice from "../ui/Notice.svelte";
  import SearchBox from "../ui/SearchBox.svelte";
  import SplitPanes from "../ui/SplitPanes.svelte";
  import FilterChip from "./FilterChip.svelte";
  import LayoutSwitch from "./LayoutSwitch.svelte";
  import { layouts, type Layout, type SheetView } from "./sheet-view.ts";

  interface Props {
    workbook: string;
    sheet: Sheet;
    view: SheetView;
    /** `step` is a change that Back should undo, `adjust` one that it should pass over. */
    onchange: (change: Partial<SheetView>, kind: "step" | "adjust") => void;
    /** The toolbar's buttons. */
    children: Snippet;
  }

  const DEFAULT_SHARE = 58;
  const panesOf = { table: "first", both: "both", map: "second" } as const;

  let { workbook, sheet, view, onchange, children }: Props = $props();
  let grid = $state<{ reveal: (id: number) => Promise<void> }>();
  let share = $state(Number(recall("split")) || DEFAULT_SHARE);

  // Derived apart from the view, so that new data does not reset what is being typed.
  const searched = $derived(view.q);
  const selection = $derived({ q: view.q, filter: view.filter });
  // With the version in a tile's address, no cache can answer with the tile of older data.
  const tileQuery = $derived({ ...selection, version: sheet.version });
  const wideScreen = new MediaQuery("min-width: 48rem");
  const offered = $derived(layouts.filter((one) => one !== "both" || wideScreen.current));
  const layout = $derived(sheet.geometry && offered.includes(view.layout) ? view.layout : "table");

  function search(q: string) {
    // Refining a search is not a step of its own.
    onchange({ q, page: 1, selectedId: undefined }, view.q && q ? "adjust" : "step");
  }

  function selectOnMap(selectedId: number | undefined) {
    onchange({ selectedId }, "adjust");
    if (selectedId) void grid?.reveal(selectedId);
  }

  function resize(newShare: number) {
    share = newShare;
    remember("split", String(newShare));
  }
</script>

<div class="toolbar">
  <SearchBox label="Search rows" value={searched} onsearch={search} />
  {#if view.filter}
    <FilterChip
      filter={view.filter}
      columns={sheet.columns}
      onremove={() => onchange({ filter: "", page: 1 }, "step")}
    />
  {/if}
  <div class="tools">{@render children()}</div>
  {#if sheet.geometry}
    <LayoutSwitch
      {offered}
      {layout}
      onchange={(chosen: Layout) => onchange({ layout: chosen }, "step")}
    />
  {/if}
</div>

<SplitPanes label="Width of the table" show={panesOf[layout]} {share} onresize={resize}>
  {#snippet first()}
    <Grid
      bind:this={grid}
      {api}
      {workbook}
      {sheet}
      query={{ page: view.page, pageSize: view.pageSize, sort: view.sort, ...selection }}
      selectedId={view.selectedId}
      onquery={(change: Partial<SheetView>) => onchange(change, "step")}
      onpagefound={(page: number) => onchange({ page }, "adjust")}
      onselect={(selectedId?: number) => onchange({ selectedId }, "adjust")}
    />
  {/snippet}

  {#snippet second()}
    {#await import("../map/SheetMap.svelte")}
      <LoadingBar label="Loading the map" />
    {:then { default: SheetMap }}
      <SheetMap
        {api}
        {workbook}
        {sheet}
        query={tileQuery}
        viewport={view.viewport}
        selectedId={view.selectedId}
        colorScheme={theme.scheme}
        onviewport={(viewport?: Viewport) => onchange({ viewport }, "adjust")}
        onselect={selectOnMap}
      >
        {#snippet rowActions()}
          {#if layout === "map"}
            <Button onclick={() => onchange({ layout: "both" }, "step")}>Show in the table</Button>
          {/if}
        {/snippet}
      </SheetMap>
    {:catch error}
      <Notice icon={CircleAlert} title="The map did not load" detail={explain(error)} role="alert">
        <Button onclick={() => location.reload()}>Try again</Button>
      </Notice>
    {/await}
  {/snippet}
</SplitPanes>

<style>
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-4);
    border-bottom: var(--border);

    :global([role="search"]) {
      flex-basis: 8rem;
    }
  }

  .tools {
    display: flex;
    margin-left: auto;
  }
</style>
