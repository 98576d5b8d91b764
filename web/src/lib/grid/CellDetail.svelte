<!-- @component The whole of the active cell, where the grid has no room for it. -->
<script lang="ts">
  import type { WorkbookFile } from "#shared/api/files.ts";
  import type { PictureSource } from "../files/picture-source.ts";
  import Picture from "../files/Picture.svelte";

  interface Props {
    name: string;
    text: string;
    flag?: string;
    picture?: WorkbookFile;
    source: PictureSource;
  }

  let { name, text, flag, picture, source }: Props = $props();
</script>

<!-- Long text scrolls, which the keyboard can do only where it can put the focus. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section aria-label="Active cell" tabindex="0" class={{ picture }}>
  {#if picture}<Picture {source} file={picture} />{/if}
  <p><strong>{name}</strong> <span>{text}</span></p>
  {#if flag}<p class="flag">{flag}</p>{/if}
</section>

<style>
  section {
    flex: none;
    max-height: 7rem;
    padding: var(--space-2) var(--space-3);
    overflow: auto;
    border-top: var(--border);
    outline-offset: -2px;
    font-size: var(--text-dense);
    overflow-wrap: anywhere;
  }

  .picture {
    --picture-width: min(14rem, 50%);
    --picture-height: min(9rem, 15dvh);
    --picture-fit: contain;

    display: flex;
    gap: var(--space-3);
    max-height: none;
  }

  strong {
    margin-right: var(--space-1);
    font-weight: 600;
  }

  span {
    white-space: pre-wrap;
  }

  .flag {
    color: var(--color-warning);
  }
</style>
