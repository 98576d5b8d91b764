<!-- @component Shows on a drawing what is picked, what is being marked, and where the cursor is. -->
<script lang="ts">
  import type { Box, Drawing, Target } from "#shared/charts/picture.ts";

  interface Props {
    drawing: Drawing;
    target?: Target;
    brush?: Partial<Box>;
  }

  let { drawing, target, brush }: Props = $props();

  const { area, directions } = $derived(drawing);

  /** Neighbouring slots make one band. Picked points stand out by themselves. */
  const pickedBands = $derived.by(() => {
    const along = directions[0]!;
    const bands: Box[] = [];
    if (directions.length > 1) return bands;
    drawing.targets.forEach(({ isPicked, box }, index) => {
      if (!isPicked) return;
      const start = drawing.targets[index - 1]?.isPicked ? bands.pop()! : box;
      bands.push({ ...box, [along]: [start[along][0], box[along][1]] });
    });
    return bands;
  });
</script>

{#snippet shape(kind: string, { x, y }: Box)}
  <div
    class={kind}
    style:left="{x[0]}px"
    style:top="{y[0]}px"
    style:width="{x[1] - x[0]}px"
    style:height="{y[1] - y[0]}px"
  ></div>
{/snippet}

{#each pickedBands as band, index (index)}{@render shape("picked", band)}{/each}
{#if brush}{@render shape("brush", { ...area, ...brush })}{/if}
{#if target && drawing.marker === "band"}
  {@render shape("band", target.box)}
{/if}
{#if target && (drawing.marker === "crosshair" || directions[0] === "y")}
  {@render shape("crosshair upright", { ...area, x: [target.x, target.x] })}
{/if}
{#if target && (drawing.marker === "crosshair" || directions[0] === "x")}
  {@render shape("crosshair level", { ...area, y: [target.y, target.y] })}
{/if}
{#if target && drawing.marker === "crosshair"}
  {const spot: Box = $derived({ x: [target.x - 4, target.x + 4], y: [target.y - 4, target.y + 4] })}
  {@render shape("ring", directions.length > 1 ? target.box : spot)}
{/if}

<style>
  div {
    position: absolute;
    pointer-events: none;
  }

  .picked,
  .brush {
    background: color-mix(in srgb, var(--color-accent) 11%, transparent);
  }

  .brush {
    outline: 1px solid var(--color-accent);
  }

  .band {
    background: color-mix(in srgb, var(--color-text) 7%, transparent);
  }

  .upright {
    border-left: 1px dashed var(--color-control-line);
  }

  .level {
    border-top: 1px dashed var(--color-control-line);
  }

  .ring {
    border-radius: 50%;
    outline: 1.5px solid var(--color-text);
  }
</style>
