<!-- @component Edits a list of colours, each with its opacity. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import X from "@lucide/svelte/icons/x";
  import { parseColor, toHex } from "#shared/scales/rgba.ts";
  import Button from "../ui/Button.svelte";

  let { colors, onchange }: { colors: string[]; onchange: (colors: string[]) => void } = $props();

  const MOST_COLORS = 64;

  function change(index: number, hex: string, alpha: number) {
    const [red, green, blue] = parseColor(hex);
    onchange(colors.with(index, toHex([red, green, blue, alpha])));
  }
</script>

<div class="colors">
  {#each colors as color, index (index)}
    {const rgba = $derived(parseColor(color))}
    {const name = $derived(`colour ${index + 1}`)}
    <input
      type="color"
      aria-label="Colour {index + 1}"
      value={toHex(rgba).slice(0, 7)}
      onchange={({ currentTarget }) => change(index, currentTarget.value, rgba[3])}
    />
    <input
      type="range"
      aria-label="Opacity of {name}"
      title="Opacity"
      min="0"
      max="100"
      value={Math.round((rgba[3] * 100) / 255)}
      onchange={({ currentTarget }) =>
        change(index, color, Math.round((currentTarget.valueAsNumber * 255) / 100))}
    />
    <Button
      variant="quiet"
      icon={X}
      label="Remove {name}"
      disabled={colors.length === 1}
      onclick={() => onchange(colors.toSpliced(index, 1))}
    />
  {/each}
</div>
<Button
  icon={Plus}
  disabled={colors.length === MOST_COLORS}
  onclick={() => onchange([...colors, colors.at(-1)!])}
>
  Add a colour
</Button>

<style>
  .colors {
    display: grid;
    grid-template-columns: 2.5rem 1fr auto;
    align-items: center;
    gap: var(--space-1) var(--space-2);
  }

  input {
    width: 100%;
    min-width: 0;
    padding: 2px;
  }
</style>
