<!-- @component A sheet as a page, bare or as one of its saved grid views, with the page's tools. -->
<script lang="ts">
  import BookmarkPlus from "@lucide/svelte/icons/bookmark-plus";
  import ChartColumn from "@lucide/svelte/icons/chart-column";
  import ClipboardList from "@lucide/svelte/icons/clipboard-list";
  import Download from "@lucide/svelte/icons/download";
  import FileText from "@lucide/svelte/icons/file-text";
  import FileUp from "@lucide/svelte/icons/file-up";
  import Grid3x3 from "@lucide/svelte/icons/grid-3x3";
  import Rss from "@lucide/svelte/icons/rss";
  import SlidersHorizontal from "@lucide/svelte/icons/sliders-horizontal";
  import { goto } from "$app/navigation";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { View } from "#shared/api/views.ts";
  import type { GridDefinition } from "#shared/api/views/grid.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { withSearch } from "#shared/filters/write.ts";
  import type { OnScreen } from "../export/on-screen.ts";
  import type { GridMethods } from "../grid/grid-props.ts";
  import type { SourceTask } from "../refresh/source-task.ts";
  import { showing } from "../share/on-show.svelte.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { cellsPath, newViewPath } from "../shell/paths.ts";
  import Lazy from "../ui/Lazy.svelte";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import OnDemand from "../ui/OnDemand.svelte";
  import SidePanel from "../ui/SidePanel.svelte";
  import type { ChangeKind } from "../views/view-props.ts";
  import { fitToSheet } from "./fit-state.ts";
  import { SheetAddress } from "./sheet-address.svelte.ts";
  import SheetPanes from "./SheetPanes.svelte";
  import SheetTools from "./SheetTools.svelte";
  import type { Tool } from "./tool.ts";

  interface Props {
    workbook: Workbook;
    /** The screen serves one sheet and one view for as long as it is mounted. */
    sheet: Sheet;
    view?: Extract<View, { kind: "grid" }>;
  }

  let { workbook, sheet, view }: Props = $props();
  let grid = $state<GridMethods>();
  let panes = $state<{ onScreen: (rows: GridDefinition) => OnScreen[] }>();
  let source = $state<{ open: (task: SourceTask) => Promise<void> }>();
  let dialog = $state<"pdf" | "export" | "save">();
  let showsSettings = $state(false);

  const address = new SheetAddress(() => ({
    viewId: view?.id,
    definition: view?.definition ?? { sheet: sheet.id },
  }));
  const shown = $derived(address.state && fitToSheet(address.state, sheet));

  const saveTool: Tool = {
    name: "Save view",
    icon: BookmarkPlus,
    isMain: true,
    run: () => (dialog = "save"),
  };
  const sourceTools: Tool[] = [
    { name: "Update from file", icon: FileUp, run: () => void source?.open("update") },
    { name: "Automatic updates", icon: Rss, run: () => void source?.open("automatic") },
    { name: "Last import", icon: ClipboardList, run: () => void source?.open("report") },
  ];
  const tools: Tool[] = $derived([
    { name: "Cells", icon: Grid3x3, isMain: true, run: openCells },
    { name: "Chart", icon: ChartColumn, isMain: true, run: openChart },
    { name: "PDF", icon: FileText, isMain: true, run: () => (dialog = "pdf") },
    { name: "Export", icon: Download, isMain: true, run: () => (dialog = "export") },
    ...(account.canEdit && !view ? [saveTool] : []),
    { name: "Grid settings", icon: SlidersHorizontal, run: () => (showsSettings = true) },
    ...(source ? sourceTools : []),
  ]);

  const onclose = () => (dialog = undefined);
  const pinnedIds = () => grid?.pinnedIds() ?? [];

  function openCells() {
    void goto(cellsPath(workbook.id, sheet.id));
  }

  function openChart() {
    void goto(newViewPath(workbook.id, "chart", sheet.id, withSearch(shown!.grid)));
  }

  /** The rows that the editor has pinned become the view's own. */
  function withPins(definition: GridDefinition): GridDefinition {
    const pins = pinnedIds();
    return pins.length > 0 ? { ...definition, pins } : definition;
  }

  const pathWith = (filter: string) =>
    address.pathOf({
      ...shown!,
      grid: { ...shown!.grid, filter, q: undefined },
      page: 1,
      rowId: undefined,
      bbox: undefined,
    });

  showing(() => shown && { content: { kind: "grid", definition: shown.grid }, saved: view });
</script>

{#if shown}
  {#if account.canEdit}
    <OnDemand load={() => import("../refresh/SourcePanel.svelte")}>
      {#snippet children(SourcePanel)}
        <SourcePanel
          bind:this={source}
          {workbook}
          {sheet}
          importId={shown.importId}
          {pathWith}
          onsummary={(importId?: string) => address.change({ importId }, "adjust")}
        />
      {/snippet}
    </OnDemand>
  {/if}

  <div class="panes">
    <SheetPanes bind:this={panes} bind:grid {workbook} {sheet} {shown} onchange={address.change}>
      {#if view}
        <OnDemand load={() => import("../views/ViewActions.svelte")}>
          {#snippet children(ViewActions)}
            <ViewActions {workbook} {view} definition={shown.grid} />
          {/snippet}
        </OnDemand>
      {/if}
      <SheetTools {tools} />

      {#snippet aside()}
        {#if showsSettings}
          <SidePanel title="Grid settings" onclose={() => (showsSettings = false)}>
            <Lazy load={() => import("../explorer/GridSettings.svelte")}>
              {#snippet children(GridSettings)}
                <GridSettings
                  {api}
                  {workbook}
                  definition={shown.grid}
                  keepsSheet
                  {pinnedIds}
                  onchange={(next: GridDefinition, kind: ChangeKind) =>
                    address.change({ grid: next }, kind)}
                />
              {/snippet}
            </Lazy>
          </SidePanel>
        {/if}
      {/snippet}
    </SheetPanes>
  </div>

  {#if dialog === "export" || dialog === "pdf"}
    {const { q = "", filter = "", sort = "" } = $derived(shown.grid)}
    {const query = $derived({ q, filter, sort, bbox: shown.bbox })}
    <OnDemand load={() => import("../export/ExportDialog.svelte")} onfail={onclose}>
      {#snippet children(ExportDialog)}
        <ExportDialog
          {api}
          {workbook}
          title={view?.name ?? sheet.name}
          rows={{ sheet, query }}
          shown={() => panes!.onScreen(withPins(shown.grid))}
          startsAtOnce={dialog === "pdf"}
          {onclose}
        />
      {/snippet}
    </OnDemand>
  {:else if dialog === "save"}
    <OnDemand load={() => import("../views/SaveViewDialog.svelte")} onfail={onclose}>
      {#snippet children(SaveViewDialog)}
        <SaveViewDialog
          {workbook}
          content={{ kind: "grid", definition: withPins(shown.grid) }}
          suggestedName="{sheet.name} view"
          {onclose}
        />
      {/snippet}
    </OnDemand>
  {/if}
{:else}
  <LoadingBar label="Loading the sheet" />
{/if}

<style>
  .panes {
    position: relative;
    flex: 1;
    min-height: 26rem;
  }
</style>
