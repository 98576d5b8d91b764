<!-- @component Rings what is pointed at, and says what it is. -->
<script lang="ts">
  import { pause } from "#client/waiting.ts";
  import { namingColumn } from "../../detail/row-title.ts";
  import { latest } from "../../ui/latest.svelte.ts";
  import { countOf } from "../../values/format-quantity.ts";
  import type { Camera } from "../camera.svelte.ts";
  import type { LayerHit } from "../layer-stack.svelte.ts";
  import type { MapFeatureEvent } from "../map-props.ts";
  import { featureEvent } from "../picking.svelte.ts";
  import { itemTitle } from "../item-text.ts";
  import type { ShownLayer } from "../shown-layers.ts";
  import Bubble from "./Bubble.svelte";
  import RowValues from "./RowValues.svelte";
  import TemplateText from "./TemplateText.svelte";

  interface Props {
    camera: Camera;
    layer: ShownLayer;
    hit: LayerHit;
    onhover?: (event: MapFeatureEvent | undefined) => void;
  }

  /** A pointer that only crosses a row asks the server for nothing. */
  const DWELL_MS = 50;

  let { camera, layer, hit, onhover }: Props = $props();

  const details = latest(
    () => [layer.id, layer.key, hit.rowId],
    async (signal) => {
      await pause(DWELL_MS, signal);
      const event = await featureEvent(layer, hit, signal);
      if (!signal.aborted) onhover?.(event);
      return event;
    },
  );
  $effect(() => () => onhover?.(undefined));

  const { look, sheet } = $derived(layer);
  const item = $derived(details.isLoading ? undefined : details.value?.item);
  const count = $derived(hit.count ?? 1);
  const spot = $derived(camera.pointOf(hit.position));
  const styling = $derived(
    sheet.columns.filter(
      (column) =>
        [look.sizeBy?.column, look.colorBy?.column].includes(column.id) &&
        column !== namingColumn(sheet),
    ),
  );
  const hasContent = $derived(item !== undefined || count > 1 || hit.text !== undefined);
</script>

{#if hit.radius !== undefined}
  <div
    class="ring"
    style:left="{spot.x}px"
    style:top="{spot.y}px"
    style:width="{2 * hit.radius + 5}px"
  ></div>
{/if}

{#if hasContent}
  <Bubble {camera} position={hit.position} clearance={(hit.radius ?? 6) + 3} role="tooltip">
    {#if item && look.tooltip}
      <TemplateText template={look.tooltip} {item} columns={sheet.columns} />
    {:else if hit.text !== undefined}
      {#if hit.group}<strong>{hit.group.label}</strong>{/if}
      <p>{hit.text}</p>
    {:else if item}
      <strong>{itemTitle(sheet, item, hit.rowId)}</strong>
      {#if styling.length > 0}<RowValues columns={styling} {item} />{/if}
    {/if}
    {#if count > 1}<p class="count">One of {countOf(count, "row")} here</p>{/if}
  </Bubble>
{/if}

<style>
  .ring {
    position: absolute;
    box-sizing: border-box;
    aspect-ratio: 1;
    border: 1.5px solid var(--color-text);
    border-radius: 50%;
    translate: -50% -50%;
    pointer-events: none;
  }

  strong {
    font-weight: 600;
  }

  p {
    margin: 0;
  }

  .count {
    color: var(--color-muted);
    font-size: var(--text-small);
  }
</style>
