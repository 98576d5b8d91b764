<!-- @component One upload: how far it has come, what the server says, and what can be done. -->
<script lang="ts">
  import FileIcon from "../files/FileIcon.svelte";
  import ProgressBar from "../ui/ProgressBar.svelte";
  import type { FileUpload } from "./file-upload.svelte.ts";
  import type { UploadLabels } from "./labels.ts";
  import PendingChanges from "./PendingChanges.svelte";
  import { progressParts } from "./progress-text.ts";
  import { fractionSent, progressOf } from "./progress.ts";
  import type { UploadQueue } from "./upload-queue.svelte.ts";
  import UploadActions from "./UploadActions.svelte";

  interface Props {
    queue: UploadQueue;
    upload: FileUpload;
    labels: UploadLabels;
    onfiles: (files: File[]) => void;
  }

  let { queue, upload, labels, onfiles }: Props = $props();

  const { name, phase, status, failure } = $derived(upload);
  const progress = $derived(progressOf([upload]));
  const isHalted = $derived(phase === "paused" || phase === "interrupted");
  const isPartlySent = $derived(isHalted || upload.isOnItsWay);
  const fraction = $derived(
    isPartlySent ? fractionSent(progress) : (status?.progress ?? undefined),
  );

  const figures = $derived.by(() => {
    if (isPartlySent) return progressParts(progress, labels);
    if (phase === "importing") return fraction === undefined ? [] : [labels.percent(fraction)];
    return [labels.size(upload.size)];
  });
</script>

<li class={phase}>
  <span class="icon"><FileIcon {name} icons={queue.settings.icons} /></span>
  <div class="about">
    <p class="line">
      <strong>{name}</strong>
      <span class="state">{[labels[phase], ...figures].join(" · ")}</span>
    </p>
    {#if isPartlySent || phase === "importing"}
      <ProgressBar label={labels.progressOf(name)} {fraction} {isHalted} />
    {/if}

    {#if failure}
      <div role="alert">
        <p><span class="visually-hidden">{name}: </span>{labels.failureDetail(failure)}</p>
        <p class="source">{labels.failureSource(failure.by)} · {failure.code}</p>
      </div>
    {:else if phase === "interrupted"}
      <p>{labels.interruptedHint}</p>
    {:else if phase === "waiting" && status}
      <PendingChanges api={queue.api} {status} {labels} />
    {:else if status?.file && status.file.name !== name}
      <p>{labels.keptAs(status.file.name)}</p>
    {/if}
    <!-- A hook's reason for cancelling is its message too. -->
    {#if status?.message && status.message !== failure?.detail}
      <p role="status">{status.message}</p>
    {/if}
  </div>
  <UploadActions {queue} {upload} {labels} {onfiles} />
</li>

<style>
  li {
    position: relative;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2) var(--space-3);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);

    &:not(:first-child) {
      border-top: var(--border);
    }
  }

  .icon {
    display: flex;
    color: var(--color-accent);
  }

  .about {
    display: grid;
    flex: 1 1 12rem;
    gap: var(--space-1);
    font-size: var(--text-dense);
    overflow-wrap: anywhere;
  }

  /* These say little, so their buttons fit beside them even on a phone. */
  :is(.done, .ready, .cancelled) .about {
    flex-basis: 8rem;
  }

  .line {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: space-between;
    gap: 0 var(--space-3);
  }

  strong {
    font-size: var(--text-body);
    font-weight: 600;
  }

  .state,
  .source,
  .cancelled .icon {
    color: var(--color-muted);
  }

  .source {
    font-size: var(--text-small);
  }

  .done .state {
    color: var(--color-accent);
  }

  .failed {
    background: var(--color-danger-soft);

    :is(.icon, .state) {
      color: var(--color-danger);
    }
  }

  .waiting {
    background: var(--color-warning-soft);

    :is(.icon, .state) {
      color: var(--color-warning);
    }
  }
</style>
