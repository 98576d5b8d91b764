<!-- @component The uploads under way, and those that failed with their cause. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import FileUp from "@lucide/svelte/icons/file-up";
  import X from "@lucide/svelte/icons/x";
  import Button from "../ui/Button.svelte";
  import { formatBytes } from "../values/format-quantity.ts";
  import FileButton from "./FileButton.svelte";
  import type { FileUpload, UploadQueue } from "./upload-queue.svelte.ts";

  interface Props {
    queue: UploadQueue;
    /** Lists the uploads to this workbook, or without it those that make a new one. */
    workbook?: string;
    /** Receives the files chosen in place of a rejected one. */
    onfiles: (files: File[]) => void;
  }

  let { queue, workbook, onfiles }: Props = $props();

  const uploads = $derived(queue.uploads.filter((upload) => upload.workbook === workbook));

  /** Without a fraction, the bar shows only that something is going on. */
  function stageOf({ phase, file, sentBytes, status }: FileUpload) {
    if (phase === "waiting") return { text: "Waiting to upload", fraction: 0 };
    if (phase === "sending") {
      const text = `Uploading: ${formatBytes(sentBytes)} of ${formatBytes(file.size)}`;
      return { text, fraction: sentBytes / Math.max(file.size, 1) };
    }
    if (status?.state === "waiting") return { text: "Waiting for approval" };
    if (status?.state !== "importing") return { text: "Waiting to import" };
    if (status.progress === null) return { text: "Importing" };
    const percent = status.progress.toLocaleString(undefined, { style: "percent" });
    return { text: `Importing: ${percent}`, fraction: status.progress };
  }
</script>

{#if uploads.length > 0}
  <ul aria-label="Uploads">
    {#each uploads as upload (upload)}
      {const name = $derived(upload.file.name)}
      <li class={{ failed: upload.hasFailed }}>
        {#if upload.hasFailed}
          <CircleAlert size={18} aria-hidden="true" />
          <div class="about" role="alert">
            <p><strong>{name}</strong> was not imported.</p>
            <p>{upload.failure}</p>
          </div>
          <div class="actions">
            {#if upload.phase === "interrupted"}
              <Button onclick={() => queue.start(upload)}>Try again</Button>
            {:else}
              <FileButton
                onfiles={(files: File[]) => {
                  queue.remove(upload);
                  onfiles(files);
                }}
              >
                Choose another file
              </FileButton>
            {/if}
            <Button
              variant="quiet"
              icon={X}
              label="Dismiss {name}"
              onclick={() => queue.remove(upload)}
            />
          </div>
        {:else}
          {const { text, fraction } = $derived(stageOf(upload))}
          <FileUp size={18} aria-hidden="true" />
          <div class="about">
            <p class="line"><strong>{name}</strong> <span>{text}</span></p>
            {#if fraction === undefined}
              <progress aria-label="Progress of {name}"></progress>
            {:else}
              <progress aria-label="Progress of {name}" value={fraction}></progress>
            {/if}
          </div>
          {#if upload.phase !== "importing"}
            <Button aria-label="Cancel {name}" onclick={() => queue.remove(upload)}>Cancel</Button>
          {/if}
        {/if}
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    display: grid;
    gap: var(--space-2);
    padding: 0;
    list-style: none;
  }

  li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2) var(--space-3);
    padding: var(--space-3);
    border: var(--border);
    border-radius: var(--radius);
    background: var(--color-surface);
    color: var(--color-accent);
  }

  .failed {
    border-color: transparent;
    background: var(--color-danger-soft);
    color: var(--color-danger);
  }

  .about {
    flex: 1 1 12rem;
    color: var(--color-text);
    overflow-wrap: anywhere;
  }

  strong {
    font-weight: 600;
  }

  .line {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0 var(--space-3);

    span {
      color: var(--color-muted);
    }
  }

  progress {
    display: block;
    width: 100%;
    accent-color: var(--color-accent);
  }

  .actions {
    display: flex;
    gap: var(--space-1);
    margin-left: auto;
  }
</style>
