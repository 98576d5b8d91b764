<!-- @component The steps of a dialog once an import has started: its progress, preview or failure. -->
<script lang="ts">
  import { onDestroy } from "svelte";
  import type { Column } from "#shared/api/sheets.ts";
  import type { UploadStatus } from "#shared/api/uploads.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import DialogStep from "../ui/DialogStep.svelte";
  import Progress from "../ui/Progress.svelte";
  import DifferencePreview from "./DifferencePreview.svelte";
  import type { PendingImport } from "./pending-import.svelte.ts";

  interface Props {
    pending: PendingImport;
    /** The sheet's present columns, which name those that would go. */
    columns: Column[];
    /** Whether the dialog has a form to return to. */
    canGoBack?: boolean;
    onclose: () => void;
  }

  let { pending, columns, canGoBack = false, onclose }: Props = $props();
  const attempt = new Attempt();

  function reject(preview: UploadStatus, next: () => void) {
    void attempt.run(() => pending.reject(preview).then(next));
  }

  const goBack = () => pending.reset();

  onDestroy(() => {
    if (pending.isSending) pending.stopSending();
  });
</script>

<svelte:window
  onbeforeunload={(event: BeforeUnloadEvent) => {
    if (pending.isSending) event.preventDefault();
  }}
/>

{#if pending.stage}
  <DialogStep>
    <Progress {...pending.stage} />
    {#snippet actions()}
      <Button onclick={onclose}>
        {pending.isSending ? "Cancel" : "Continue in the background"}
      </Button>
    {/snippet}
  </DialogStep>
{:else if pending.preview}
  {const preview = $derived(pending.preview)}
  {const tables = $derived(preview.report?.sheets ?? [])}
  <DialogStep
    failure={attempt.failure ?? pending.failure}
    onsubmit={() => pending.approve(preview)}
  >
    <p>This is what <strong>{preview.filename}</strong> would do. Nothing has changed yet.</p>
    {#each tables as table, index (index)}
      {#if tables.length > 1}<h3 class="table">{table.table ?? `Table ${index + 1}`}</h3>{/if}
      {#if table.difference}
        <DifferencePreview report={table} difference={table.difference} {columns} />
      {/if}
    {/each}
    {#snippet actions()}
      {#if canGoBack}
        <Button variant="quiet" onclick={() => reject(preview, goBack)}>Back</Button>
      {/if}
      <Button aria-disabled={attempt.isBusy} onclick={() => reject(preview, onclose)}>
        Reject
      </Button>
      <Button type="submit" variant="primary" aria-disabled={attempt.isBusy}>Apply</Button>
    {/snippet}
  </DialogStep>
{:else}
  <DialogStep>
    <p role="alert">{pending.failure}</p>
    {#snippet actions()}
      <Button onclick={onclose}>Cancel</Button>
      {#if canGoBack}<Button variant="primary" onclick={goBack}>Back</Button>{/if}
    {/snippet}
  </DialogStep>
{/if}

<style>
  .table {
    padding-top: var(--space-4);
    border-top: var(--border);
  }

  [role="alert"] {
    color: var(--color-danger);
  }
</style>
