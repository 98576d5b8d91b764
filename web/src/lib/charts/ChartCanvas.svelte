<!-- @component A drawn chart that answers the mouse, a finger and the keyboard. -->
<script lang="ts">
  import { plot } from "@observablehq/plot";
  import type { Drawing, Point } from "#shared/charts/picture.ts";
  import { Cursor, type CursorActions } from "./cursor.svelte.ts";
  import Overlay from "./Overlay.svelte";
  import Tooltip from "./Tooltip.svelte";

  interface Props extends CursorActions {
    drawing: Drawing;
    label: string;
  }

  let { drawing, label, onpick, onzoom }: Props = $props();
  const helpId = $props.id();
  const cursor = new Cursor(
    () => drawing,
    () => ({ onpick, onzoom }),
  );

  const spoken = $derived.by(() => {
    const target = cursor.isByKey ? cursor.target : undefined;
    if (!target) return "";
    const { heading, lines } = target.tip();
    const values = lines.map(({ name, value }) => `${name}: ${value}`);
    const range = cursor.brush && drawing.select(cursor.brush)?.pick.label;
    const state = range ? `Marking ${range}` : target.isPicked && "Selected";
    return [heading, ...values, state].filter(Boolean).join(". ");
  });

  type Pointed = PointerEvent & { currentTarget: HTMLElement };

  function pointOf({ clientX, clientY, currentTarget }: Pointed): Point {
    const { left, top } = currentTarget.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function press(event: Pointed) {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    cursor.press(pointOf(event));
  }

  function readKey(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey || !cursor.key(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class="canvas"
  role="application"
  aria-roledescription="chart"
  aria-label={label}
  aria-describedby={helpId}
  tabindex="0"
  onpointerdown={press}
  onpointermove={(event) => cursor.move(pointOf(event))}
  onpointerup={({ shiftKey }) => cursor.release(shiftKey)}
  onpointercancel={() => cursor.leave()}
  onpointerleave={({ pointerType }) => pointerType !== "touch" && cursor.leave()}
  onkeydown={readKey}
  onblur={() => cursor.leave()}
>
  <div
    aria-hidden="true"
    {@attach (holder: HTMLElement) => holder.replaceChildren(plot(drawing.plot))}
  ></div>
  <Overlay {drawing} target={cursor.target} brush={cursor.brush} />
  {#if cursor.target}
    <Tooltip target={cursor.target} bounds={drawing.plot} />
  {/if}
  {#if cursor.target && cursor.isByKey}
    {const { x, y } = $derived(cursor.target)}
    {#key y}
      <div
        class="spot"
        style:translate="{x}px {y}px"
        {@attach (spot: HTMLElement) => spot.scrollIntoView({ block: "nearest" })}
      ></div>
    {/key}
  {/if}
</div>
<p id={helpId} hidden>
  Arrow keys move, and with Shift mark a range. {#if onpick}Enter selects, 1 to 9 select one series
    of a stack, and Escape clears.{/if}
  Plus and minus zoom, and 0 resets.
</p>
<p class="spoken" aria-live="polite">{spoken}</p>

<style>
  .canvas {
    position: relative;
    overflow: clip;
    outline-offset: -2px;
    cursor: crosshair;
    touch-action: pan-y pinch-zoom;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
  }

  .spot,
  .spoken {
    position: absolute;
    top: 0;
    left: 0;
    width: 1px;
    height: 1px;
    margin: 0;
    overflow: hidden;
    scroll-margin: var(--space-4);
  }
</style>
