<!-- @component Invites files, and states the limits on them. -->
<script lang="ts">
  import Upload from "@lucide/svelte/icons/upload";
  import type { UploadLimits } from "#shared/api/uploads.ts";
  import FileButton from "./FileButton.svelte";
  import type { UploadLabels } from "./labels.ts";

  interface Props {
    labels: UploadLabels;
    limits?: UploadLimits;
    onfiles: (files: File[]) => void;
  }

  let { labels, limits, onfiles }: Props = $props();

  function describe({ maxBytes, maxFiles, extensions }: UploadLimits) {
    const parts = [
      Number.isFinite(maxBytes) && labels.sizeLimit(labels.size(maxBytes)),
      maxFiles && labels.countLimit(maxFiles),
      extensions && labels.extensionLimit(extensions),
    ];
    return parts.filter(Boolean).join(" · ");
  }
</script>

<div class="zone">
  <span class="icon"><Upload size={22} aria-hidden="true" /></span>
  <div class="words">
    <h2>{labels.title}</h2>
    <p>{labels.hint}</p>
    <p class="limits">{limits && describe(limits)}</p>
  </div>
  <FileButton
    variant="primary"
    multiple={limits?.maxFiles !== 1}
    extensions={limits?.extensions}
    {onfiles}
  >
    {labels.choose}
  </FileButton>
</div>

<style>
  .zone {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-4);
    padding: var(--space-5);
    border: 1px dashed var(--color-control-line);
    border-radius: var(--radius-large);
    background: var(--color-surface);
  }

  .icon {
    display: flex;
    padding: var(--space-3);
    border-radius: 50%;
    background: var(--color-accent-soft);
    color: var(--color-accent);

    @media (width < 30rem) {
      display: none;
    }
  }

  .words {
    flex: 1 1 16rem;
  }

  h2 {
    margin-bottom: 2px;
    font-size: 1rem;
  }

  p {
    color: var(--color-muted);
  }

  .limits {
    /* The line is there before the server has named its limits, so that nothing shifts. */
    min-height: 1lh;
    margin-top: var(--space-1);
    font-size: var(--text-small);
  }
</style>
