<!-- @component The whole uploader: a place for files, and the list of how each is getting on. -->
<script lang="ts">
  import { onDestroy, untrack } from "svelte";
  import type { UploadLimits } from "#shared/api/uploads.ts";
  import type { ApiClient } from "#client/client.ts";
  import DropTarget from "./DropTarget.svelte";
  import DropZone from "./DropZone.svelte";
  import type { Destination } from "./file-upload.svelte.ts";
  import { withDefaults } from "./labels.ts";
  import type { UploadSettings } from "./settings.ts";
  import { UploadQueue } from "./upload-queue.svelte.ts";
  import UploadList from "./UploadList.svelte";

  interface Props extends Destination, UploadSettings {
    api: ApiClient;
    /** Where files may be dropped and pasted. */
    scope?: "uploader" | "window";
    /** One that outlives the component. Its own settings then govern the uploads. */
    queue?: UploadQueue;
  }

  let {
    api,
    workbook,
    options,
    askBeforeReplacing,
    scope = "uploader",
    queue: sharedQueue,
    ...settings
  }: Props = $props();

  export const queue = untrack(() => sharedQueue ?? new UploadQueue(api, settings));
  let limits = $state.raw<UploadLimits>();

  const labels = $derived(withDefaults({ ...queue.settings.labels, ...settings.labels }));

  /** Takes files as if they had been chosen. */
  export function add(files: File[]): void {
    void queue.add(files, { workbook, options, askBeforeReplacing });
  }

  $effect(() => queue.restore(workbook));

  $effect(() => {
    // Unstated limits still apply, when a file is added.
    queue.limits().then(
      (known) => (limits = known),
      () => undefined,
    );
  });

  onDestroy(() => {
    if (!sharedQueue) queue.close();
  });
</script>

<div class="uploader">
  <DropZone {labels} {limits} onfiles={add} />
  <UploadList {queue} {workbook} onfiles={add} />
  <DropTarget label={labels.drop} scope={scope === "window" ? "window" : "parent"} onfiles={add} />
</div>

<style>
  .uploader {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-4);
  }
</style>
