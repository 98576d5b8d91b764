<!-- @component Two panes side by side, with a divider that moves by pointer or arrow keys. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { clamp } from "#shared/values/clamp.ts";

  interface Props {
    label: string;
    /** A hidden first pane stays mounted, and so keeps its state. */
    show: "first" | "second" | "both";
    /** The first pane's share of the width, in percent. */
    share: number;
    onresize: (share: number) => void;
    first: Snippet;
    second: Snippet;
  }

  const SMALLEST = 25;
  const LARGEST = 80;
  const STEP = 5;

  let { label, show, share, onresize, first, second }: Props = $props();
  let container: HTMLElement;

  const bounded = (value: number) => clamp(value, SMALLEST, LARGEST);

  function drag(event: PointerEvent & { currentTarget: HTMLElement }) {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, width } = container.getBoundingClientRect();
    onresize(bounded(((event.clientX - left) / width) * 100));
  }

  function step(event: KeyboardEvent) {
    const targets: Record<string, number> = {
      ArrowLeft: share - STEP,
      ArrowRight: share + STEP,
      Home: SMALLEST,
      End: LARGEST,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    onresize(bounded(target));
  }
</script>

<div class="panes" bind:this={container}>
  <div
    class="pane"
    hidden={show === "second"}
    style:flex={show === "both" ? `0 0 ${bounded(share)}%` : undefined}
  >
    {@render first()}
  </div>
  {#if show === "both"}
    <!-- A separator that takes the focus is a widget in ARIA, which these rules do not know. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      role="separator"
      tabindex="0"
      aria-label={label}
      aria-orientation="vertical"
      aria-valuemin={SMALLEST}
      aria-valuemax={LARGEST}
      aria-valuenow={Math.round(bounded(share))}
      onpointerdown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onpointermove={drag}
      onkeydown={step}
    ></div>
  {/if}
  {#if show !== "first"}
    <div class="pane">{@render second()}</div>
  {/if}
</div>

<style>
  .panes {
    display: flex;
    flex: 1;
    min-height: 16rem;
  }

  .pane {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
  }

  [role="separator"] {
    flex: 0 0 9px;
    border-inline: var(--border);
    outline-offset: -2px;
    background: linear-gradient(var(--color-control-line) 0 0) center / 3px 2rem no-repeat
      var(--color-page);
    cursor: col-resize;
    touch-action: none;
    user-select: none;

    &:hover {
      background-color: var(--color-accent-soft);
    }
  }
</style>
