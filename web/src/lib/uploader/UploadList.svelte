<!-- @component A queue's uploads. The code that shows them loads with the first one. -->
<script lang="ts">
  import { explain } from "#client/problems.ts";
  import type { UploadQueue } from "./upload-queue.svelte.ts";

  interface Props {
    queue: UploadQueue;
    /** Lists the uploads to this workbook, or without it those that make a new one. */
    workbook?: string;
    /** Receives the files chosen in place of a refused or an interrupted one. */
    onfiles: (files: File[]) => void;
  }

  let { queue, workbook, onfiles }: Props = $props();

  const uploads = $derived(queue.uploadsTo(workbook));
</script>

{#if uploads.length > 0}
  {#await import("./UploadPanel.svelte") then { default: UploadPanel }}
    <UploadPanel {queue} {uploads} {onfiles} />
  {:catch error}
    <ul><li><p role="alert">{explain(error)}</p></li></ul>
  {/await}
{/if}

<style>
  ul {
    padding: 0;
    color: var(--color-danger);
    list-style: none;
  }
</style>
