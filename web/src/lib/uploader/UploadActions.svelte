<!-- @component The way on from an upload's present phase, and the way out. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import Button from "../ui/Button.svelte";
  import type { FileUpload } from "./file-upload.svelte.ts";
  import FileButton from "./FileButton.svelte";
  import type { UploadLabels } from "./labels.ts";
  import type { UploadQueue } from "./upload-queue.svelte.ts";

  interface Props {
    queue: UploadQueue;
    upload: FileUpload;
    labels: UploadLabels;
    onfiles: (files: File[]) => void;
  }

  let { queue, upload, labels, onfiles }: Props = $props();

  // One button changes its role, rather than giving way to another, so that it keeps the focus.
  const step = $derived.by(() => {
    if (upload.isOnItsWay) return { text: labels.pause, run: () => queue.pause(upload) };
    if (upload.phase === "waiting") {
      return { text: labels.approve, run: () => void queue.approve(upload) };
    }
    if (!upload.canStart) return undefined;
    const goOn = upload.phase === "ready" ? labels.start : labels.resume;
    return { text: upload.hasEnded ? labels.retry : goOn, run: () => queue.start(upload) };
  });
  const link = $derived(
    upload.phase === "done" && upload.status && queue.settings.linkTo?.(upload.status),
  );

  const named = (action: string) => labels.actionOn(action, upload.name);

  function replaceWith(files: File[]) {
    queue.remove(upload);
    onfiles(files);
  }
</script>

<div>
  {#if step}
    <Button
      variant={upload.phase === "waiting" ? "primary" : "plain"}
      aria-label={named(step.text)}
      onclick={step.run}
    >
      {step.text}
    </Button>
  {:else if upload.phase === "interrupted"}
    <FileButton aria-label={named(labels.chooseAgain)} {onfiles}>{labels.chooseAgain}</FileButton>
  {:else if upload.phase === "failed"}
    <FileButton onfiles={replaceWith}>{labels.chooseAnother}</FileButton>
  {:else if link}
    <Button href={link} aria-label={named(labels.open)}>{labels.open}</Button>
  {/if}
  <Button
    variant="quiet"
    icon={X}
    label={named(upload.hasEnded ? labels.dismiss : labels.cancel)}
    onclick={() => (upload.hasEnded ? queue.remove(upload) : queue.cancel(upload))}
  />
</div>

<style>
  div {
    display: flex;
    justify-content: end;
    gap: var(--space-1);
    /* The same for most phases, so that the bars of a list end in line. */
    min-width: 7.5rem;
    margin-left: auto;
  }
</style>
