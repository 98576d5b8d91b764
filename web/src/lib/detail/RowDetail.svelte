<!--
@component A row with its parents and children, from which the reader can walk to any of them and
back. The rows on the way stay mounted, so each is found as it was left. It fills its positioned parent.
-->
<script lang="ts">
  import ArrowLeft from "@lucide/svelte/icons/arrow-left";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import { tick, type Snippet } from "svelte";
  import Button from "../ui/Button.svelte";
  import { returnFocus } from "../ui/return-focus.ts";
  import { rowTitle } from "./row-title.ts";
  import StopDetail from "./StopDetail.svelte";
  import { stopKey, type DetailHost, type Stop } from "./walk.ts";

  interface Props {
    host: DetailHost;
    start: Stop;
    /** The reader has gone back from the first row. */
    onleave?: () => void;
    /** Buttons beside the title. */
    actions?: Snippet;
  }

  /** Where Escape and Alt+Up already mean something. */
  const OWN_KEYS = "input, select, textarea, dialog, [popover], [role=menu]";

  let { host, start, onleave, actions }: Props = $props();
  let container: HTMLElement;
  const details = $state<({ focus: () => void } | null)[]>([]);

  const startKey = $derived(stopKey(start));
  /** Each further stop has the way to what had the focus before it. Another start is another walk. */
  let walk = $derived({ startKey, further: [] as { stop: Stop; refocus: () => void }[] });
  const further = $derived(walk.further);
  const stops = $derived([start, ...further.map(({ stop }) => stop)]);

  export const focus = (): void => details[further.length]?.focus();

  const titleOf = ({ sheet, row, title }: Stop) => rowTitle(sheet, row, title);

  async function open(stop: Stop) {
    const earlier = stops.findIndex((other) => stopKey(other) === stopKey(stop));
    if (earlier === further.length) return;
    if (earlier >= 0) return backTo(earlier);
    walk = { startKey, further: [...further, { stop, refocus: returnFocus(container) }] };
    await tick();
    focus();
  }

  async function backTo(depth: number) {
    const { refocus } = further[depth]!;
    walk = { startKey, further: further.slice(0, depth) };
    await tick();
    refocus();
    if (!container.matches(":focus-within")) focus();
  }

  function goBack(event: KeyboardEvent) {
    if (event.defaultPrevented || (event.target as Element).closest(OWN_KEYS)) return;
    if (further.length === 0 && !onleave) return;
    event.preventDefault();
    event.stopPropagation();
    if (further.length > 0) void backTo(further.length - 1);
    else onleave?.();
  }
</script>

{#snippet trail()}
  {const previous = $derived(stops.length - 2)}
  <Button
    variant="quiet"
    icon={ArrowLeft}
    label="Back to {titleOf(stops[previous] ?? start)}"
    onclick={() => backTo(previous)}
  />
  {#each stops.slice(0, -1) as stop, depth (depth)}
    <span class="crumb">
      <button type="button" onclick={() => backTo(depth)}>{titleOf(stop)}</button>
      <ChevronRight size={14} aria-hidden="true" />
    </span>
  {/each}
{/snippet}

<!-- The keys are those of whatever has the focus inside. A grid has the first claim to Escape. -->
<!-- svelte-ignore a11y_no_static_element_interactions -->
<div
  bind:this={container}
  class="detail"
  onkeydowncapture={(event: KeyboardEvent) =>
    event.altKey && event.key === "ArrowUp" && goBack(event)}
  onkeydown={(event) => event.key === "Escape" && goBack(event)}
>
  {#each stops as stop, depth (`${depth} ${stop.sheet.id}`)}
    <StopDetail
      bind:this={details[depth]}
      {host}
      {stop}
      hidden={depth < further.length}
      trail={depth > 0 ? trail : undefined}
      {actions}
      onopen={open}
    />
  {/each}
</div>

<style>
  .detail {
    position: absolute;
    inset: 0;
    container: detail / inline-size;
    background: var(--color-surface);
    white-space: normal;
  }

  .crumb {
    display: flex;
    flex: 0 4 auto;
    align-items: center;
    gap: var(--space-1);
    min-width: 2.75rem;
    color: var(--color-muted);

    @container detail (width < 30rem) {
      display: none;
    }
  }

  button {
    min-height: 1.5rem;
    padding: 0;
    overflow: hidden;
    border: none;
    background: none;
    color: inherit;
    font: inherit;
    font-size: var(--text-dense);
    text-overflow: ellipsis;
    cursor: pointer;

    &:hover {
      text-decoration: underline;
    }
  }
</style>
