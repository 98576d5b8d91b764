<!-- @component A PDF's pages in a column, with thumbnails and zoom. A new file keeps the place. -->
<script lang="ts">
  import ZoomIn from "@lucide/svelte/icons/zoom-in";
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import { tick, type Snippet } from "svelte";
  import Button from "../../ui/Button.svelte";
  import PageSheet from "./PageSheet.svelte";
  import type { OpenedPdf, PageSize } from "./pdf.ts";
  import Thumbnails from "./Thumbnails.svelte";

  interface Props {
    opened: OpenedPdf;
    /** The file holds only the first pages of a document. */
    isCut: boolean;
    /** Shown after the last page. */
    children: Snippet;
  }

  /** Times the size that fits. */
  const ZOOMS = [0.5, 0.75, 1, 1.5, 2, 3];
  const MOST_PIXELS_PER_POINT = 1.5;
  const GUTTER = 16;
  const WIDTH_FOR_THUMBNAILS = 600;

  let { opened, isCut, children }: Props = $props();
  let scroller = $state<HTMLElement>();
  let whole = $state(0);
  let room = $state(0);
  let zoom = $state(1);
  let reached = $state(1);

  const count = $derived(opened.pdf.numPages);
  const current = $derived(Math.min(reached, count));
  const closer = $derived(ZOOMS.find((step) => step > zoom));
  const further = $derived(ZOOMS.findLast((step) => step < zoom));

  const widthOf = ({ width }: PageSize) =>
    zoom * Math.min(room - 2 * GUTTER, width * MOST_PIXELS_PER_POINT);
  const pageElements = () => [...scroller!.querySelectorAll<HTMLElement>(":scope > .page")];

  function turnTo(number: number) {
    scroller!.scrollTop = pageElements()[number - 1]!.offsetTop - GUTTER;
    reached = number;
  }

  function notePage() {
    const { scrollTop, clientHeight, scrollHeight } = scroller!;
    // The line that decides moves down as the reader does, so that the last page is reached too.
    const line = scrollTop + (clientHeight * scrollTop) / Math.max(scrollHeight - clientHeight, 1);
    const index = pageElements().findLastIndex(({ offsetTop }) => offsetTop - GUTTER <= line);
    const top = pageElements()[current - 1]!.offsetTop - GUTTER;
    if (Math.abs(top - scrollTop) > 1) reached = Math.max(index + 1, 1);
  }

  async function zoomTo(next = zoom) {
    const page = current;
    zoom = next;
    await tick();
    turnTo(page);
  }
</script>

<div class="pages" bind:clientWidth={whole}>
  {#if whole >= WIDTH_FOR_THUMBNAILS}<Thumbnails {opened} {current} onchoose={turnTo} />{/if}
  <div class="main">
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <section
      bind:this={scroller}
      bind:clientWidth={room}
      aria-label="Pages"
      tabindex="0"
      data-scroller
      onscroll={notePage}
    >
      {#each { length: count }, index}
        <div class="page" role="group" aria-label="Page {index + 1}">
          <PageSheet {opened} number={index + 1} {widthOf} onfollow={turnTo} />
        </div>
      {/each}
      <div class="ending">{@render children()}</div>
    </section>
    <div class="tools">
      <span>
        Page {current.toLocaleString()} of {isCut ? "the first" : ""}
        {count.toLocaleString()}
      </span>
      <Button
        variant="quiet"
        icon={ZoomOut}
        label="Zoom out"
        aria-disabled={!further}
        onclick={() => zoomTo(further)}
      />
      <Button
        variant="quiet"
        icon={ZoomIn}
        label="Zoom in"
        aria-disabled={!closer}
        onclick={() => zoomTo(closer)}
      />
    </div>
  </div>
</div>

<style>
  .pages {
    position: absolute;
    inset: 0;
    display: flex;
    background: var(--color-page);
  }

  .main {
    position: relative;
    flex: 1;
  }

  section {
    position: absolute;
    inset: 0;
    padding-bottom: 4rem;
    overflow: auto scroll;
    outline-offset: -2px;
  }

  .page {
    width: fit-content;
    margin: 16px auto;
    padding-inline: 16px;
  }

  .ending {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    padding-inline: var(--space-4);
    color: var(--color-muted);
    font-size: var(--text-dense);
    text-align: center;
  }

  .tools {
    position: absolute;
    right: var(--space-5);
    bottom: var(--space-3);
    display: flex;
    align-items: center;
    padding: 2px;
    border: var(--border);
    border-radius: var(--radius-large);
    background: var(--color-raised);
    box-shadow: var(--shadow);
    font-size: var(--text-dense);

    span {
      padding-inline: var(--space-2);
    }
  }
</style>
