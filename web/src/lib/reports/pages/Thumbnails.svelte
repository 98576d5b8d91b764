<!-- @component A small picture of each page, which turns to it. -->
<script lang="ts">
  import { keepInSight } from "../../ui/keep-in-sight.ts";
  import PageSheet from "./PageSheet.svelte";
  import type { OpenedPdf, PageSize } from "./pdf.ts";

  interface Props {
    opened: OpenedPdf;
    current: number;
    onchoose: (page: number) => void;
  }

  const LONGER_SIDE = 104;
  const steps: Record<string, number | undefined> = { ArrowUp: -1, ArrowDown: 1 };

  let { opened, current, onchoose }: Props = $props();

  const widthOf = ({ width, height }: PageSize) => LONGER_SIDE * Math.min(width / height, 1);

  function step(event: KeyboardEvent, from: number) {
    const to = from + (steps[event.key] ?? 0);
    if (to === from || to < 1 || to > opened.pdf.numPages) return;
    event.preventDefault();
    onchoose(to);
  }

  function follow(button: HTMLElement) {
    if (button.parentElement!.matches(":focus-within")) button.focus({ preventScroll: true });
    keepInSight(button);
  }
</script>

<nav aria-label="Thumbnails" data-scroller>
  {#each { length: opened.pdf.numPages }, index}
    {const number = index + 1}
    <button
      type="button"
      aria-label="Page {number}"
      aria-current={number === current ? "page" : undefined}
      tabindex={number === current ? 0 : -1}
      onclick={() => onchoose(number)}
      onkeydown={(event) => step(event, number)}
      {@attach number === current && follow}
    >
      <PageSheet {opened} {number} {widthOf} />
      {number}
    </button>
  {/each}
</nav>

<style>
  nav {
    position: relative;
    flex: none;
    width: 8.5rem;
    padding: var(--space-2);
    overflow: hidden auto;
    border-right: var(--border);
    scrollbar-width: thin;
  }

  button {
    display: grid;
    justify-items: center;
    gap: var(--space-1);
    width: 100%;
    padding: var(--space-2) 0 var(--space-1);
    border: none;
    border-radius: var(--radius);
    outline-offset: -2px;
    background: none;
    color: var(--color-muted);
    font: inherit;
    font-size: var(--text-small);
    cursor: pointer;

    &:hover {
      background: var(--color-hover);
    }

    &[aria-current] {
      background: var(--color-accent-soft);
      color: var(--color-accent);
      font-weight: 600;
    }
  }
</style>
