<!-- @component Tells the owner how the sheet's import went, warnings first. -->
<script lang="ts">
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import X from "@lucide/svelte/icons/x";
  import type { UploadStatus } from "#shared/api/uploads.ts";
  import Button from "../ui/Button.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import ImportReport from "../uploader/ImportReport.svelte";
  import { countOf } from "../values/format-quantity.ts";

  interface Props {
    status: UploadStatus;
    sheetId: string;
    ondismiss: () => void;
  }

  const MOST_CONCERNS = 3;

  let { status, sheetId, ondismiss }: Props = $props();
  let reportIsOpen = $state(false);

  const report = $derived(status.report?.sheets.find(({ sheet }) => sheet === sheetId));
  const concerns = $derived.by(() => {
    if (!report) return [];
    const flaggedCells = report.flagged.reduce((sum, { count }) => sum + count, 0);
    return [
      ...report.warnings.map(({ column, detail }) => (column ? `${column}: ${detail}` : detail)),
      flaggedCells > 0 && `Flagged ${countOf(flaggedCells, "cell")} that did not fit the column.`,
      report.skippedLines.length > 0 && "Some lines were left out, such as titles or notes.",
    ].filter((concern) => concern !== false);
  });
  const Icon = $derived(concerns.length > 0 ? TriangleAlert : CircleCheck);
</script>

{#if report}
  {const outcome = $derived(`Imported ${countOf(report.rowCount, "row")} from ${status.filename}.`)}
  <section aria-label="Import" class={{ concerning: concerns.length > 0 }}>
    <Icon size={16} aria-hidden="true" />
    <div class="words" role="status">
      <p class="outcome">{outcome}</p>
      {#each concerns.slice(0, MOST_CONCERNS) as concern, index (index)}<p>{concern}</p>{/each}
      {#if concerns.length > MOST_CONCERNS}
        <p>The report has {concerns.length - MOST_CONCERNS} more.</p>
      {/if}
    </div>
    <div class="actions">
      <Button onclick={() => (reportIsOpen = true)}>Import report</Button>
      <Button variant="quiet" icon={X} label="Dismiss the import summary" onclick={ondismiss} />
    </div>
  </section>

  {#if reportIsOpen}
    <Dialog title="Import report" wide onclose={() => (reportIsOpen = false)}>
      <!-- Takes the first focus, so that a long report opens at its top. -->
      <p class="lead" tabindex="-1">{outcome}</p>
      <ImportReport {report} />
    </Dialog>
  {/if}
{/if}

<style>
  section {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-2);
    padding: 0.375rem var(--space-4);
    border-bottom: var(--border);
    background: var(--color-accent-soft);
    color: var(--color-accent);
    font-size: var(--text-dense);
  }

  .concerning {
    background: var(--color-warning-soft);
    color: var(--color-warning);
  }

  .words {
    flex: 1 1 10rem;
    color: var(--color-text);
    overflow-wrap: anywhere;
  }

  .concerning .words {
    flex-basis: 18rem;
  }

  .outcome {
    font-weight: 600;
  }

  .actions {
    display: flex;
    gap: var(--space-1);
    margin-left: auto;
  }

  .lead {
    outline: none;
  }
</style>
