<!-- @component Saves what is on show as a document, and a sheet's rows as data too. -->
<script lang="ts">
  import FilePen from "@lucide/svelte/icons/file-pen";
  import { onDestroy, untrack } from "svelte";
  import type { ApiClient } from "#client/client.ts";
  import type { WaitOptions } from "#client/jobs.ts";
  import { renderReport } from "#client/reports.ts";
  import type { PrintOptions, ReportFormat } from "#shared/api/reports/requests.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { partsOf } from "../detail/workbook-parts.ts";
  import DownloadDialog from "../reports/DownloadDialog.svelte";
  import { openInEditor } from "../reports/open-in-editor.ts";
  import { forThisReader, usualPaper } from "../reports/reader-settings.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Choice from "../ui/Choice.svelte";
  import ChoiceGroup from "../ui/ChoiceGroup.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import DialogStep from "../ui/DialogStep.svelte";
  import Progress from "../ui/Progress.svelte";
  import {
    dataRequest,
    describeRows,
    isDocument,
    kindsFor,
    type Kind,
    type Rows,
  } from "./kinds.ts";
  import { reportOf, type OnScreen } from "./on-screen.ts";
  import { runExport } from "./run-export.ts";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    /** Of a document. */
    title: string;
    shown: () => OnScreen[];
    /** Given on a sheet's page. */
    rows?: Rows;
    /** Makes a PDF without asking. */
    startsAtOnce?: boolean;
    onclose: () => void;
  }

  const papers = ["A4", "A3", "A5", "Letter", "Legal"] as const;

  let { api, workbook, title, shown, rows, startsAtOnce = false, onclose }: Props = $props();
  let kind = $state<Kind>(untrack(() => (rows && !startsAtOnce ? "csv" : "pdf")));
  let printing = $state<ReportFormat | undefined>(
    untrack(() => (startsAtOnce ? "pdf" : undefined)),
  );
  let paper = $state<PrintOptions["paper"]>(usualPaper());
  let orientation = $state<"" | "portrait" | "landscape">("");
  let bom = $state(true);
  let fraction = $state<number>();

  const attempt = new Attempt();
  const waiting = new AbortController();

  async function report() {
    const heading = { title, source: workbook.name, paper, orientation: orientation || undefined };
    return forThisReader(reportOf(shown(), heading, await partsOf(api, workbook).links()));
  }

  const render = async (wait: WaitOptions) =>
    renderReport(api, workbook.id, await report(), { ...wait, format: printing });

  function edit() {
    printing = undefined;
    void attempt.run(async () => openInEditor(workbook, await report()));
  }

  async function download() {
    if (isDocument(kind)) {
      printing = kind;
      return;
    }
    fraction = undefined;
    await runExport({
      ...dataRequest(kind, workbook, rows!, bom),
      api,
      workbook: workbook.id,
      signal: waiting.signal,
      onprogress: (done) => (fraction = done),
    });
    onclose();
  }

  onDestroy(() => waiting.abort());
</script>

{#if printing}
  <DownloadDialog format={printing} name={title} {render} {onclose}>
    <Button onclick={() => (printing = undefined)}>Other options</Button>
  </DownloadDialog>
{:else}
  <Dialog title="Export" {onclose}>
    <DialogStep failure={attempt.failure} onsubmit={() => attempt.run(download)}>
      <ChoiceGroup legend="Format" options={kindsFor(rows)} bind:value={kind} />
      <div class="terms">
        <p>{rows ? describeRows(kind, workbook, rows) : "The view as you see it now."}</p>
        {#if kind === "csv"}
          <Choice name="Add a byte order mark (BOM)" hint="Excel needs it to show accented letters">
            <input type="checkbox" bind:checked={bom} />
          </Choice>
        {:else if isDocument(kind)}
          <div class="paper">
            <label class="field">
              Paper
              <select bind:value={paper}>
                {#each papers as name (name)}<option>{name}</option>{/each}
              </select>
            </label>
            <label class="field">
              Orientation
              <select bind:value={orientation}>
                <option value="">Automatic</option>
                <option value="portrait">Portrait</option>
                <option value="landscape">Landscape</option>
              </select>
            </label>
            <Button variant="quiet" icon={FilePen} onclick={edit}>Open in the report editor</Button>
          </div>
        {/if}
      </div>

      {#snippet actions()}
        {#if attempt.isBusy}
          <div class="progress"><Progress text="Preparing the file" {fraction} /></div>
        {/if}
        <Button onclick={onclose}>Cancel</Button>
        <Button type="submit" variant="primary" aria-disabled={attempt.isBusy}>Download</Button>
      {/snippet}
    </DialogStep>
  </Dialog>
{/if}

<style>
  .terms {
    display: grid;
    align-content: start;
    gap: var(--space-2);
    /* Room for the options, so that the dialog does not jump as the format changes. */
    min-height: 8.5rem;
    padding-top: var(--space-3);
    border-top: var(--border);
  }

  .paper {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-2) var(--space-3);

    :global(.button) {
      grid-column: 1 / -1;
    }
  }

  .progress {
    flex-basis: 100%;
  }
</style>
