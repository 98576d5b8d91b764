<!-- @component The report of a sheet's last import, and the way from there to reading it otherwise. -->
<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";
  import type { ResolvedPathname } from "$app/types";
  import ImportReview from "../refresh/ImportReview.svelte";
  import type { PendingImport } from "../refresh/pending-import.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import DialogStep from "../ui/DialogStep.svelte";
  import { countOf } from "../values/format-quantity.ts";
  import { formatTime } from "../values/format-time.ts";
  import { choicesOf, draftOf, type ChoicesDraft } from "./choices-draft.ts";
  import { choicesWith, dateOrderSwitch, type TableReading } from "./choices.ts";
  import DecisionFields from "./DecisionFields.svelte";
  import ImportReport from "./ImportReport.svelte";

  interface Props {
    reading: TableReading;
    time: string;
    columns: Column[];
    pending: PendingImport;
    /** The sheet's address, showing only the rows that pass a filter. */
    pathWith: (filter: string) => ResolvedPathname;
    onclose: () => void;
  }

  let { reading, time, columns, pending, pathWith, onclose }: Props = $props();
  let draft = $state<ChoicesDraft>();

  const { upload, report } = $derived(reading);
  const otherOrder = $derived(dateOrderSwitch(reading));

  function flaggedPath(header: string) {
    // The sample has the names of that time, so a column that was renamed since is still found.
    const known = [...(report.difference?.sample.columns ?? []), ...columns];
    const id = known.find(({ name }) => name === header)?.id;
    return columns.some((column) => column.id === id) ? pathWith(`flagged(${id!})`) : undefined;
  }

  function preview(changed: ChoicesDraft) {
    void pending.reread(upload, choicesWith(reading, choicesOf(changed)));
  }
</script>

<Dialog title={draft ? "Change decisions" : "Import report"} wide {onclose}>
  {#if pending.hasStarted}
    <ImportReview {pending} {columns} canGoBack {onclose} />
  {:else if draft}
    <DialogStep onsubmit={() => draft && preview(draft)}>
      <p>Cartable has kept <strong>{upload.filename}</strong>, and reads it again as you say.</p>
      {#if report.difference?.mode === "append" && !report.difference.isNewSheet}
        <p>This file was appended, so check in the preview that its rows are not added twice.</p>
      {/if}
      <DecisionFields decided={report.decided ?? {}} bind:draft />
      {#snippet actions()}
        <Button onclick={() => (draft = undefined)}>Back</Button>
        <Button type="submit" variant="primary">Preview</Button>
      {/snippet}
    </DialogStep>
  {:else}
    <DialogStep>
      <p>
        Imported {countOf(report.rowCount, "row")} from <strong>{upload.filename}</strong>
        on {formatTime(time)}.
      </p>
      <ImportReport {report} {flaggedPath} onfollow={onclose} />
      {#snippet actions()}
        {#if otherOrder}
          <Button onclick={() => pending.reread(upload, otherOrder.choices)}>
            {otherOrder.label}
          </Button>
        {/if}
        <Button variant="primary" onclick={() => (draft = draftOf(reading))}>
          Change decisions
        </Button>
      {/snippet}
    </DialogStep>
  {/if}
</Dialog>
