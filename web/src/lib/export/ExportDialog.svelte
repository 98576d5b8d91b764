<!-- @component Saves the rows on show, or the whole workbook, as a file. -->
<script lang="ts">
  import { onDestroy } from "svelte";
  import type { ExportFormat } from "#shared/api/exports.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import type { ApiClient } from "#client/client.ts";
  import Button from "../ui/Button.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import { countOf } from "../values/format-quantity.ts";
  import { Attempt } from "../workbook/attempt.svelte.ts";
  import Choice from "../workbook/Choice.svelte";
  import ChoiceGroup from "../workbook/ChoiceGroup.svelte";
  import DialogStep from "../workbook/DialogStep.svelte";
  import Progress from "../workbook/Progress.svelte";
  import { runExport } from "./run-export.ts";

  type Kind = ExportFormat | "workbook";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    sheet: Sheet;
    query: { q: string; filter: string; sort: string; bbox?: string };
    onclose: () => void;
  }

  const kinds: { value: Kind; name: string; hint: string }[] = [
    { value: "csv", name: "CSV", hint: "Plain text that nearly every program reads" },
    { value: "xlsx", name: "Excel (XLSX)", hint: "Typed cells, with their formats" },
    { value: "json", name: "JSON", hint: "An array with an object for each row" },
    { value: "ndjson", name: "NDJSON", hint: "An object on each line, for streaming" },
    { value: "geojson", name: "GeoJSON", hint: "Features for QGIS and web maps" },
    { value: "xml", name: "XML", hint: "An element for each row" },
    { value: "workbook", name: "Whole workbook (XLSX)", hint: "Every row of every sheet" },
  ];

  let { api, workbook, sheet, query, onclose }: Props = $props();
  let kind = $state<Kind>("csv");
  let bom = $state(true);
  let fraction = $state<number>();

  const attempt = new Attempt();
  const waiting = new AbortController();
  const options = $derived(kinds.filter(({ value }) => value !== "geojson" || sheet.geometry));

  const extent = $derived.by(() => {
    if (kind === "workbook") return `${countOf(workbook.sheets.length, "sheet")}, unfiltered.`;
    const narrowing = [query.q && "search", (query.filter || query.bbox) && "filter"]
      .filter(Boolean)
      .join(" and ");
    const rows = narrowing
      ? `The rows that match your ${narrowing}`
      : `The sheet's ${countOf(sheet.rowCount, "row")}`;
    return query.sort ? `${rows}, in your order.` : `${rows}.`;
  });

  function request() {
    if (kind === "workbook") {
      return { query: { format: "xlsx" as const }, filename: `${workbook.name}.xlsx` };
    }
    return {
      sheet: sheet.id,
      query: { ...query, format: kind, bom: kind === "csv" ? bom : undefined },
      filename: `${sheet.name}.${kind}`,
    };
  }

  async function download() {
    fraction = undefined;
    await runExport({
      ...request(),
      api,
      workbook: workbook.id,
      signal: waiting.signal,
      onprogress: (done) => (fraction = done),
    });
    onclose();
  }

  onDestroy(() => waiting.abort());
</script>

<Dialog title="Export" {onclose}>
  <DialogStep failure={attempt.failure} onsubmit={() => attempt.run(download)}>
    <ChoiceGroup legend="Format" {options} bind:value={kind} />
    <div class="terms">
      <p>{extent}</p>
      {#if kind === "csv"}
        <Choice name="Add a byte order mark (BOM)" hint="Excel needs it to show accented letters">
          <input type="checkbox" bind:checked={bom} />
        </Choice>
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

<style>
  .terms {
    display: grid;
    align-content: start;
    gap: var(--space-2);
    /* Room for the checkbox, so that the dialog does not jump as the format changes. */
    min-height: 5.25rem;
    padding-top: var(--space-3);
    border-top: var(--border);
  }

  .progress {
    flex-basis: 100%;
  }
</style>
