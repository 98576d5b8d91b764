<!-- @component Uploads as a list, under their total where there are several. -->
<script lang="ts">
  import type { FileUpload } from "./file-upload.svelte.ts";
  import { withDefaults } from "./labels.ts";
  import type { UploadQueue } from "./upload-queue.svelte.ts";
  import UploadRow from "./UploadRow.svelte";
  import UploadTotal from "./UploadTotal.svelte";

  interface Props {
    queue: UploadQueue;
    uploads: FileUpload[];
    onfiles: (files: File[]) => void;
  }

  let { queue, uploads, onfiles }: Props = $props();

  const labels = $derived(withDefaults(queue.settings.labels));

  function retryUnanswered() {
    for (const upload of uploads) if (upload.failure?.by === "network") queue.start(upload);
  }
</script>

<svelte:window ononline={retryUnanswered} />

<div class="panel">
  {#if uploads.length > 1}<UploadTotal {queue} {uploads} {labels} />{/if}
  <ul aria-label={labels.list}>
    {#each uploads as upload (upload)}
      <UploadRow {queue} {upload} {labels} {onfiles} />
    {/each}
  </ul>
</div>

<style>
  .panel {
    overflow: hidden;
    border: var(--border);
    border-radius: var(--radius-large);
    background: var(--color-surface);
    color: var(--color-text);
  }

  ul {
    position: relative;
    max-height: min(28rem, 55dvh);
    margin: 0;
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }
</style>
