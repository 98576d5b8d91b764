<!-- @component A chart of one sheet, which follows its filter and its parent's scopes. -->
<script lang="ts">
  import type { ChartDefinition } from "#shared/api/views/chart.ts";
  import type { Pick, Zoom } from "#shared/charts/picture.ts";
  import { chartTypeOf } from "#shared/charts/types/index.ts";
  import LegendFrame from "../scales/LegendFrame.svelte";
  import Swatches from "../scales/Swatches.svelte";
  import Button from "../ui/Button.svelte";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import { isSame } from "../views/same.ts";
  import type { ViewProps } from "../views/view-props.ts";
  import ChartCanvas from "./ChartCanvas.svelte";
  import ChartLegends from "./ChartLegends.svelte";
  import ChartTable from "./ChartTable.svelte";
  import ChartTools from "./ChartTools.svelte";
  import { downloadChart } from "./download.ts";
  import { PictureLoader } from "./loader.ts";
  import { zoomedIn } from "./zooming.ts";

  let {
    api,
    workbook,
    definition,
    colorScheme,
    scopes,
    picked,
    onchange,
    onpick,
  }: ViewProps<ChartDefinition> = $props();

  const LEAST_PIXELS = 90;

  let root: HTMLElement;
  let width = $state(0);
  let height = $state(0);
  let showsTable = $state(false);
  let failedDownload = $state<"svg" | "png">();

  const { zoom } = $derived(definition);
  /** The way that the reader came in by, which is the way out. */
  let zoomSteps: { from: Zoom | undefined; to: Zoom }[] = [];

  const loader = new PictureLoader();
  const scope = $derived(scopes?.[definition.sheet]);
  const loaded = latest(
    () => [workbook.id, workbook.version, definition, scope, colorScheme],
    (signal) => loader.load({ api, workbook, definition, scope, colorScheme }, signal),
  );
  const picture = $derived(typeof loaded.value === "object" ? loaded.value : undefined);
  const shown = $derived(picture?.isEmpty ? undefined : picture);
  const name = $derived(definition.title ?? picture?.summary ?? "");
  const label = $derived(`${chartTypeOf(definition).label} chart: ${name}`);

  const pickedFilter = $derived(picked?.sheet === definition.sheet ? picked.filter : undefined);
  const drawing = $derived(
    width > 0
      ? shown?.draw(
          { width: Math.max(width, LEAST_PIXELS), height: Math.max(height, LEAST_PIXELS) },
          pickedFilter,
        )
      : undefined,
  );

  function pick(next: Pick | undefined) {
    if (next && next.filter !== pickedFilter) onpick?.({ sheet: definition.sheet, ...next });
    else if (pickedFilter !== undefined) onpick?.(undefined);
  }

  function changeZoom(change: Zoom | "in" | "out" | "reset") {
    const next = change === "in" ? drawing && zoomedIn(drawing) : change;
    if (next === "out") showZoom(zoomSteps.findLast(({ to }) => isSame(to, zoom))?.from);
    else if (next === "reset") showZoom(undefined);
    else if (next && !isSame({ ...zoom, ...next }, zoom)) {
      const to = { ...zoom, ...next };
      zoomSteps = [...(zoom ? zoomSteps : []), { from: zoom, to }];
      showZoom(to);
    }
  }

  function showZoom(next: Zoom | undefined) {
    if (next ?? zoom) onchange({ ...definition, zoom: next as ChartDefinition["zoom"] }, "step");
  }

  function download(format: "svg" | "png") {
    failedDownload = undefined;
    downloadChart(shown!, { format, title: name, size: { width, height }, place: root }).catch(
      () => (failedDownload = format),
    );
  }
</script>

<div class="chart" aria-busy={loaded.isLoading} bind:this={root}>
  {#if loaded.isLoading}<LoadingBar label="Loading the chart" />{/if}
  <div class="frame">
    <div class="head">
      <div class="heading">
        {#if definition.title}<p class="title">{definition.title}</p>{/if}
        {#if shown?.legends.series && !showsTable}
          {const { title, swatches } = $derived(shown.legends.series)}
          <LegendFrame name={title ? `Series: ${title}` : "Series"}>
            <Swatches {swatches} lead={title} />
          </LegendFrame>
        {/if}
      </div>
      <ChartTools
        hasData={shown !== undefined}
        isZoomed={zoom !== undefined}
        bind:showsTable
        onzoom={changeZoom}
        ondownload={download}
      />
    </div>

    <div class="body">
      <div class="stage">
        <div class="scroller" bind:clientWidth={width} bind:clientHeight={height}>
          {#if shown && showsTable}
            <ChartTable table={shown.table()} label={name} />
          {:else if drawing}
            <ChartCanvas {drawing} {label} onpick={onpick && pick} onzoom={changeZoom} />
          {:else if loaded.failure}
            <div class="message"><Failure text={loaded.failure} onretry={loaded.retry} /></div>
          {:else if typeof loaded.value === "string"}
            <p class="message" role="status">{loaded.value}</p>
          {:else if picture?.isEmpty}
            <div class="message" role="status">
              {#if zoom}
                There is nothing in this part of the chart.
                <Button onclick={() => changeZoom("reset")}>Show all</Button>
              {:else if scope || definition.filter}
                No rows to chart. Try a wider {scope ? "selection" : "filter"}.
              {:else}
                No rows to chart. Add some to the sheet, or choose other columns.
              {/if}
            </div>
          {/if}
        </div>
      </div>
      {#if shown && !showsTable}<ChartLegends legends={shown.legends} />{/if}
    </div>

    {#if picture?.notes.length}<p class="notes" role="note">{picture.notes.join(" ")}</p>{/if}
    {#if failedDownload}
      <Failure text="The file could not be made." onretry={() => download(failedDownload!)} />
    {/if}
  </div>
</div>

<style>
  .chart {
    position: absolute;
    inset: 0;
    container: chart / size;
    background: var(--color-surface);
    color: var(--color-text);
  }

  .frame {
    display: flex;
    flex-direction: column;
    box-sizing: border-box;
    height: 100%;
    padding: 2px var(--space-2) var(--space-1);

    @container chart (width > 40rem) and (height > 24rem) {
      padding: var(--space-2) var(--space-4) var(--space-3);
    }
  }

  .head {
    display: flex;
    align-items: start;
    gap: var(--space-2);
  }

  .heading {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 var(--space-4);
    min-width: 0;
    padding-block: var(--space-1);
  }

  .title {
    margin: 0;
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--space-1) var(--space-3);
    min-height: 0;

    @container chart (aspect-ratio > 1.2) and (width > 22rem) {
      flex-direction: row;
    }
  }

  .stage {
    position: relative;
    flex: 1;
    min-width: 0;
  }

  .scroller {
    position: absolute;
    inset: 0;
    overflow: hidden auto;
    scrollbar-width: thin;
  }

  .message {
    display: grid;
    place-content: center;
    justify-items: center;
    gap: var(--space-2);
    min-height: 100%;
    margin: 0;
    color: var(--color-muted);
    font-size: var(--text-dense);
    text-align: center;
  }

  .notes {
    margin: 0;
    color: var(--color-muted);
    font-size: var(--text-small);
    line-height: 1.3;
  }
</style>
