<!-- @component A report as its readers see it: its parameters, its pages, and the files to download. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import Download from "@lucide/svelte/icons/download";
  import TextCursorInput from "@lucide/svelte/icons/text-cursor-input";
  import type { Snippet } from "svelte";
  import type { ApiClient } from "#client/client.ts";
  import type { WaitOptions } from "#client/jobs.ts";
  import { renderReport } from "#client/reports.ts";
  import type { ReportDefinition } from "#shared/api/reports/definition.ts";
  import type { ReportFormat } from "#shared/api/reports/requests.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { PREVIEW_SHORTENED } from "#shared/reports/preview.ts";
  import Banner from "../ui/Banner.svelte";
  import Button from "../ui/Button.svelte";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import Notice from "../ui/Notice.svelte";
  import Progress from "../ui/Progress.svelte";
  import DownloadDialog from "./DownloadDialog.svelte";
  import PdfViewer from "./pages/PdfViewer.svelte";
  import { declaredValues, labelOf, unanswered, type ParameterValues } from "./parameter-values.ts";
  import ParameterFields from "./ParameterFields.svelte";
  import { Preview, type Fault } from "./preview.svelte.ts";
  import Warnings from "./Warnings.svelte";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    definition: ReportDefinition;
    /** Of the saved view, while the definition is as it was saved. */
    viewId?: string;
    name?: string;
    values?: ParameterValues;
    onvalues?: (values: ParameterValues) => void;
    onfault?: (fault: Fault | undefined) => void;
    /** Buttons beside a fault that has a place in the definition. */
    remedy?: Snippet;
  }

  const FIRST_PAGES = 20;

  let { api, workbook, definition, viewId, name, values, onvalues, onfault, remedy }: Props =
    $props();
  let format = $state<ReportFormat>();
  /** The request whose every page was asked for. */
  let askedInFull = $state<string>();
  // Writable, for a parent that keeps no state.
  let given = $derived(values ?? {});

  const source = $derived(viewId ?? definition);
  const declared = $derived(definition.parameters ?? []);
  const parameters = $derived(declaredValues(declared, given));
  const lacking = $derived(unanswered(declared, parameters));
  const key = $derived(JSON.stringify([definition, parameters]));
  const most = $derived(askedInFull === key ? undefined : FIRST_PAGES);
  const preview = new Preview(() =>
    lacking.length > 0 ? undefined : { api, workbook, source, parameters, preview: most },
  );
  const { shown, fault } = $derived(preview);
  const isShortened = $derived(shown?.warnings.some(({ code }) => code === PREVIEW_SHORTENED));
  const isCut = $derived(most !== undefined && (isShortened || shown?.pages === most));

  function answer(next: ParameterValues) {
    given = next;
    onvalues?.(next);
  }

  $effect(() => onfault?.(fault));
</script>

{#snippet wayOn()}
  {#if fault?.path && remedy}
    {@render remedy()}
  {:else}
    <Button onclick={preview.retry}>Try again</Button>
  {/if}
{/snippet}

<div class="report">
  <div class="bar">
    <ParameterFields {definition} values={parameters} onchange={answer} />
    <div class="files">
      {#each ["pdf", "xps"] as const as one (one)}
        <Button icon={Download} aria-disabled={lacking.length > 0} onclick={() => (format = one)}>
          <span><span class="visually-hidden">Download</span> {one.toUpperCase()}</span>
        </Button>
      {/each}
    </div>
  </div>

  {#if fault && shown && lacking.length === 0}
    <Banner
      label="Fault"
      icon={CircleAlert}
      tone="danger"
      headline="These pages are out of date"
      details={[fault.detail]}
    >
      {@render wayOn()}
    </Banner>
  {:else if shown}
    <Warnings warnings={shown.warnings} />
  {/if}

  <div class="stage" aria-busy={preview.isLoading}>
    {#if preview.isLoading}<LoadingBar label="Making the pages" />{/if}
    {#if lacking.length > 0}
      <Notice
        icon={TextCursorInput}
        title="This report needs more to go on"
        detail="Fill in {lacking.map(labelOf).join(' and ')} above."
      />
    {:else if preview.isLoading && preview.progress !== undefined}
      <div class="progress">
        <Progress text="Making every page" fraction={preview.progress} />
        <Button onclick={() => (askedInFull = undefined)}>Cancel</Button>
      </div>
    {:else if shown}
      <PdfViewer file={shown.file} {isCut}>
        {#if isCut}
          <p>
            These are the first pages, counted and listed as if there were no more. A download has
            them all.
          </p>
          <Button onclick={() => (askedInFull = key)}>Show every page</Button>
        {/if}
      </PdfViewer>
    {:else if fault}
      <Notice
        icon={CircleAlert}
        role="alert"
        title="The report cannot be made"
        detail={fault.detail}
      >
        {@render wayOn()}
      </Notice>
    {/if}
  </div>
</div>

{#if format}
  <DownloadDialog
    {format}
    {name}
    render={(wait: WaitOptions) =>
      renderReport(api, workbook.id, source, { ...wait, format, parameters })}
    onclose={() => (format = undefined)}
  />
{/if}

<style>
  .report {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    background: var(--color-surface);
  }

  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: var(--space-2) var(--space-4);
    max-height: 50%;
    padding: var(--space-2) var(--space-4);
    overflow-y: auto;
    border-bottom: var(--border);
  }

  .files {
    position: relative;
    display: flex;
    gap: var(--space-1);
    margin-left: auto;
  }

  .stage {
    position: relative;
    display: flex;
    flex: 1;
    background: var(--color-page);
    isolation: isolate;
  }

  .progress {
    display: grid;
    gap: var(--space-3);
    width: 16rem;
    margin: auto;
  }
</style>
