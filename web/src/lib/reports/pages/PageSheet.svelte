<!-- @component One page of a PDF. It is drawn only while it is in sight, or nearly. -->
<script lang="ts">
  import { linksOf, type PageLink } from "./links.ts";
  import { drawPage, layText, sizeOf, type OpenedPdf, type PageSize } from "./pdf.ts";

  interface Props {
    opened: OpenedPdf;
    number: number;
    /** How many pixels wide a page of this size is. */
    widthOf: (size: PageSize) => number;
    /** Given for a page to read, which has its text and links. A thumbnail has only the picture. */
    onfollow?: (page: number) => void;
  }

  let { opened, number, widthOf, onfollow }: Props = $props();
  let isNear = $state(false);
  let hasFailed = $state(false);
  let ownSize = $state.raw<PageSize>();
  let links = $state.raw<PageLink[]>([]);

  const size = $derived(ownSize ?? opened.firstSize);
  const width = $derived(Math.floor(widthOf(size)));

  function watch(sheet: HTMLElement) {
    const observer = new IntersectionObserver(
      (entries) => (isNear = entries.at(-1)!.isIntersecting),
      { root: sheet.closest("[data-scroller]"), rootMargin: "50%" },
    );
    observer.observe(sheet);
    return () => observer.disconnect();
  }

  async function draw(
    layers: HTMLElement,
    { pdf }: OpenedPdf,
    pixels: number,
    signal: AbortSignal,
  ) {
    const page = await pdf.getPage(number);
    signal.throwIfAborted();
    ownSize = sizeOf(page);
    const [canvas, text, found = []] = await Promise.all([
      drawPage(page, pixels, signal),
      onfollow && layText(page),
      onfollow && linksOf(pdf, page),
    ]);
    signal.throwIfAborted();
    layers.replaceChildren(canvas, ...(text ? [text] : []));
    links = found;
    hasFailed = false;
  }

  function show(layers: HTMLElement) {
    const drawing = new AbortController();
    draw(layers, opened, width, drawing.signal).catch(() => {
      if (!drawing.signal.aborted) hasFailed = true;
    });
    return () => drawing.abort();
  }
</script>

<div
  class="sheet"
  style:width="{width}px"
  style:aspect-ratio={size.width / size.height}
  style:--total-scale-factor={width / size.width}
  {@attach watch}
>
  {#if isNear && width > 0}
    <div class="layers" {@attach show}></div>
    {#each links as { inset, to }, index (index)}
      {#if typeof to === "number"}
        <button
          type="button"
          aria-label="Go to page {to}"
          style:inset
          onclick={() => onfollow?.(to)}
        ></button>
      {:else}
        <a href={to} aria-label={to} target="_blank" rel="external noreferrer" style:inset></a>
      {/if}
    {/each}
    {#if hasFailed && onfollow}<p>This page could not be drawn here. Download the file.</p>{/if}
  {/if}
</div>

<style>
  .sheet {
    --scale-round-x: 1px;
    --scale-round-y: 1px;

    position: relative;
    /* Paper is white in either theme. */
    background: white;
    box-shadow:
      0 0 0 1px #00000014,
      0 1px 4px #00000029;
    color-scheme: light;
  }

  .layers :global {
    > * {
      position: absolute;
      inset: 0;
      overflow: clip;
      line-height: 1;
      text-size-adjust: none;
      forced-color-adjust: none;
    }

    canvas {
      width: 100%;
      height: 100%;
    }

    /* PDF.js sets these variables on each run of text. */
    span,
    br {
      position: absolute;
      color: transparent;
      font-size: calc(var(--total-scale-factor) * var(--min-font-size, 1) * var(--font-height));
      white-space: pre;
      transform: rotate(var(--rotate, 0deg)) scaleX(var(--scale-x, 1))
        scale(calc(1 / var(--min-font-size, 1)));
      transform-origin: 0 0;
    }

    ::selection {
      background: #0b6e7540;
    }
  }

  a,
  button {
    position: absolute;
    padding: 0;
    border: none;
    background: none;
    cursor: pointer;

    &:hover {
      background: #0b6e751a;
    }
  }

  p {
    position: absolute;
    inset: var(--space-5);
    color: var(--color-danger);
  }
</style>
