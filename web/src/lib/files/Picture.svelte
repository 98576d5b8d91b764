<!--
@component A workbook's picture, fetched once it scrolls into view. Its box has the size that
`--picture-width` and `--picture-height` give, loaded or not, so nothing around it shifts.
-->
<script lang="ts">
  import ImageOff from "@lucide/svelte/icons/image-off";
  import type { WorkbookFile } from "#shared/api/files.ts";
  import type { PictureSource } from "./picture-source.ts";

  let { source, file }: { source: PictureSource; file: WorkbookFile } = $props();
  let address = $state<string>();
  let hasFailed = $state(false);

  function loadWhenSeen(box: HTMLElement) {
    const [from, wanted] = [source, file];
    let release: (() => void) | undefined;
    let isCurrent = true;

    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      const use = from.use(wanted);
      release = use.release;
      use.address.then(
        (found) => isCurrent && (address = found),
        () => isCurrent && (hasFailed = true),
      );
    });
    observer.observe(box);

    return () => {
      isCurrent = false;
      address = undefined;
      hasFailed = false;
      observer.disconnect();
      release?.();
    };
  }
</script>

<span class={{ loaded: address && !hasFailed }} {@attach loadWhenSeen}>
  {#if hasFailed}
    <ImageOff size={14} role="img" aria-label="The picture did not load:" />
  {:else if address}
    <img
      src={address}
      alt="Picture {file.name}"
      decoding="async"
      onerror={() => (hasFailed = true)}
    />
  {/if}
</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    width: var(--picture-width);
    height: var(--picture-height);
    overflow: hidden;
    border-radius: 3px;
    background: var(--color-hover);
    color: var(--color-muted);
    vertical-align: middle;
  }

  .loaded {
    background: none;
  }

  img {
    width: 100%;
    height: 100%;
    object-fit: var(--picture-fit, cover);
  }
</style>
