<!-- @component The progress of several uploads together, and the buttons that act on them all. -->
<script lang="ts">
  import Button from "../ui/Button.svelte";
  import ProgressBar from "../ui/ProgressBar.svelte";
  import type { FileUpload } from "./file-upload.svelte.ts";
  import type { UploadLabels } from "./labels.ts";
  import { progressParts } from "./progress-text.ts";
  import { fractionSent, progressOf } from "./progress.ts";
  import type { UploadQueue } from "./upload-queue.svelte.ts";

  interface Props {
    queue: UploadQueue;
    uploads: FileUpload[];
    labels: UploadLabels;
  }

  let { queue, uploads, labels }: Props = $props();

  const progress = $derived(progressOf(uploads));
  const doneCount = $derived(uploads.filter(({ phase }) => phase === "done").length);
  const unfinished = $derived(uploads.filter(({ hasEnded }) => !hasEnded));
  const startable = $derived(unfinished.filter(({ canStart }) => canStart));
  const isMoving = $derived(uploads.some(({ isOnItsWay }) => isOnItsWay));

  // Last to first, so that stopping one does not give its place to another that is about to stop.
  const pauseAll = () => uploads.toReversed().forEach((upload) => queue.pause(upload));
  const cancelAll = () => uploads.toReversed().forEach((upload) => void queue.cancel(upload));
  const startAll = () => startable.forEach((upload) => queue.start(upload));
  const clear = () => uploads.forEach((upload) => queue.remove(upload));
</script>

<div class="total">
  <div class="about">
    <p>
      <strong role="status">{labels.total(doneCount, uploads.length)}</strong>
      {#if unfinished.length > 0}<span>{progressParts(progress, labels).join(" · ")}</span>{/if}
    </p>
    {#if unfinished.length > 0}
      <ProgressBar
        label={labels.totalProgress}
        fraction={fractionSent(progress)}
        isHalted={!isMoving}
      />
    {/if}
  </div>
  <div class="actions">
    {#if isMoving || startable.length > 0}
      <Button variant={isMoving ? "plain" : "primary"} onclick={isMoving ? pauseAll : startAll}>
        {isMoving ? labels.pauseAll : labels.startAll}
      </Button>
    {/if}
    <Button onclick={unfinished.length > 0 ? cancelAll : clear}>
      {unfinished.length > 0 ? labels.cancelAll : labels.clear}
    </Button>
  </div>
</div>

<style>
  .total {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2) var(--space-4);
    padding: var(--space-2) var(--space-3);
    border-bottom: var(--border);
    background: var(--color-page);
  }

  .about {
    display: grid;
    flex: 1 1 12rem;
    gap: var(--space-1);
  }

  p {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: space-between;
    gap: 0 var(--space-3);
  }

  strong {
    font-weight: 600;
  }

  span {
    color: var(--color-muted);
    font-size: var(--text-dense);
  }

  .actions {
    display: flex;
    gap: var(--space-2);
    margin-left: auto;
  }
</style>
