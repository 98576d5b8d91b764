<!-- @component Lays panels out on twelve columns, or one under another where it is narrow. -->
<script lang="ts">
  import GripVertical from "@lucide/svelte/icons/grip-vertical";
  import SlidersHorizontal from "@lucide/svelte/icons/sliders-horizontal";
  import { tick, type Snippet } from "svelte";
  import type { Panel } from "#shared/api/views/dashboard.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import Button from "../ui/Button.svelte";
  import { Arranging } from "./arranging.svelte.ts";
  import { sizeOf, titleOf } from "./panel-kinds.ts";

  interface Props {
    workbook: Workbook;
    panels: Panel[];
    isEditing: boolean;
    /** The panel whose settings are open. */
    chosenId?: string;
    onarrange: (panels: Panel[]) => void;
    body: Snippet<[Panel]>;
  }

  let { workbook, panels, isEditing, chosenId = $bindable(), onarrange, body }: Props = $props();
  const hintId = $props.id();

  const arranging = new Arranging(
    () => panels,
    (arranged) => onarrange(arranged),
  );
  // A drag only restyles the panels. Moving their elements would end the pointer's capture.
  const drawn = $derived(arranging.draft ?? panels);

  async function press(event: KeyboardEvent, panel: Panel) {
    const handle = event.currentTarget as HTMLElement;
    arranging.press(event, panel);
    if (!event.defaultPrevented) return;
    // An element that is moved loses the focus.
    await tick();
    handle.focus();
  }

  const reveal = (frame: HTMLElement) => frame.scrollIntoView({ block: "nearest" });
</script>

<div class="board">
  {#each panels as panel (panel.id)}
    {const place = $derived(drawn.findIndex(({ id }) => id === panel.id))}
    {const size = $derived(sizeOf(drawn[place] ?? panel))}
    {const title = $derived(titleOf(panel, workbook))}
    {const isChosen = $derived(isEditing && panel.id === chosenId)}
    <div
      role="group"
      aria-label={title}
      data-panel={panel.id}
      class={["panel", panel.kind, { marked: isChosen || panel.id === arranging.draggedId }]}
      style:order={place}
      style:--width={size.width}
      style:--height={size.height}
      {@attach isChosen && reveal}
    >
      {#if isEditing || panel.kind !== "text" || panel.title}
        <div class="heading">
          {#if isEditing}
            <Button
              variant="quiet"
              icon={GripVertical}
              label="Move {title}"
              aria-describedby={hintId}
              data-handle
              onpointerdown={(event: PointerEvent) => arranging.move(event, panel)}
              onkeydown={(event: KeyboardEvent) => press(event, panel)}
            />
          {/if}
          <h3>{title}</h3>
          {#if isEditing}
            <Button
              variant="quiet"
              icon={SlidersHorizontal}
              label="Settings of {title}"
              aria-expanded={isChosen}
              onclick={() => (chosenId = isChosen ? undefined : panel.id)}
            />
          {/if}
        </div>
      {/if}
      <div class="body">{@render body(panel)}</div>
      {#if isEditing}
        <!-- The keyboard resizes from the move button, and the settings have the size too. -->
        <div
          class="corner"
          aria-hidden="true"
          data-handle
          onpointerdown={(event) => arranging.resize(event, panel)}
        ></div>
      {/if}
    </div>
  {/each}
</div>

{#if isEditing}
  <p id={hintId} hidden>Drag it, or use the arrow keys. With Shift, they change its size.</p>
  <p class="visually-hidden" role="status">{arranging.news}</p>
{/if}

<style>
  .board {
    display: grid;
    flex: 1;
    grid-auto-rows: 3rem;
    grid-template-columns: repeat(12, minmax(0, 1fr));
    gap: var(--space-3);
    padding: 2px var(--space-4) var(--space-4);
    overflow-y: auto;

    :global([data-handle]) {
      cursor: grab;
      touch-action: none;
    }
  }

  .panel {
    position: relative;
    display: flex;
    flex-direction: column;
    grid-area: span var(--height) / span var(--width);
    overflow: hidden;
    border: var(--border);
    border-radius: var(--radius-large);
    background: var(--color-surface);
  }

  .marked {
    outline: var(--focus-ring);
    outline-offset: -1px;
  }

  .heading {
    --control-height: 1.75rem;

    display: flex;
    flex: none;
    align-items: center;
    height: 2rem;
    padding: var(--space-1) var(--space-1) 0;
  }

  h3 {
    flex: 1;
    overflow: hidden;
    font-size: var(--text-dense);
    text-overflow: ellipsis;
    white-space: nowrap;

    &:first-child {
      padding-inline: var(--space-3);
    }
  }

  .body {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
    isolation: isolate;
  }

  .board .corner {
    position: absolute;
    right: 0;
    bottom: 0;
    width: 1.5rem;
    height: 1.5rem;
    cursor: nwse-resize;

    &::after {
      content: "";
      position: absolute;
      inset: 0.625rem var(--space-1) var(--space-1) 0.625rem;
      border: solid var(--color-control-line);
      border-width: 0 2px 2px 0;
      border-bottom-right-radius: var(--radius);
    }
  }

  @container dashboard (width < 44rem) {
    .board {
      grid-template-columns: repeat(2, minmax(0, 1fr));
      padding-inline: var(--space-2);
    }

    /* No panel fills the screen, so there is always something to scroll the page by. */
    .panel {
      grid-area: span min(var(--height), 8) / span 2;
      /* Brings a panel out from under its settings, which cover the lower half. */
      scroll-margin-bottom: 50dvh;
    }

    .figure {
      grid-column: span 1;
    }

    .corner {
      display: none;
    }
  }
</style>
