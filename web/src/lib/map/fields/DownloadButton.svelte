<!-- @component Saves a file that must first be fetched. -->
<script lang="ts">
  import DownloadIcon from "@lucide/svelte/icons/download";
  import { Attempt } from "../../ui/attempt.svelte.ts";
  import { save, type Download } from "./downloads.ts";

  let { download }: { download: Download } = $props();
  const attempt = new Attempt();
</script>

<div>
  <button
    type="button"
    aria-busy={attempt.isBusy}
    onclick={() => attempt.run(() => save(download))}
  >
    <DownloadIcon size={14} aria-hidden="true" />
    {attempt.isBusy ? "Preparing…" : download.label}
  </button>
  {#if attempt.failure}<p role="alert">{attempt.failure}</p>{/if}
</div>

<style>
  div {
    font-size: var(--text-small);
  }

  button {
    display: inline-flex;
    align-items: center;
    gap: var(--space-1);
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--color-accent);
    font: inherit;
    cursor: pointer;

    &:hover {
      text-decoration: underline;
    }
  }

  p {
    margin: 0;
    color: var(--color-danger);
  }
</style>
