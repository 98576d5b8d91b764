<!-- @component Invites a file, by dropping or by choosing. -->
<script lang="ts">
  import Upload from "@lucide/svelte/icons/upload";
  import DropTarget from "./DropTarget.svelte";
  import FileButton from "./FileButton.svelte";

  let { onfiles }: { onfiles: (files: File[]) => void } = $props();
</script>

<div class="zone">
  <span class="icon"><Upload size={22} aria-hidden="true" /></span>
  <div class="words">
    <h2>Drop a file to make a workbook</h2>
    <p>A CSV or TSV file becomes a table, with a map if it has latitudes and longitudes.</p>
  </div>
  <FileButton variant="primary" {onfiles}>Choose a file</FileButton>
</div>
<DropTarget label="Drop to make a workbook" {onfiles} />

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
</style>
