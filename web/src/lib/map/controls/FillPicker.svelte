<!-- @component Lets the reader choose the colour of the shape that the map follows. -->
<script lang="ts">
  import { parseColor, toHex } from "#shared/scales/rgba.ts";

  let { color, onchange }: { color: string; onchange: (color: string) => void } = $props();

  const opaque = $derived(toHex(parseColor(color)).slice(0, 7));
</script>

<label class="floating">
  <input
    type="color"
    value={opaque}
    onchange={({ currentTarget }) => onchange(currentTarget.value)}
  />
  Fill colour
</label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 0.375rem;
    padding: 3px 0.625rem 3px 3px;
    cursor: pointer;
  }

  input {
    width: 1.5rem;
    height: 1.5rem;
    min-height: 0;
    padding: 0;
    border: none;
    background: none;
    cursor: inherit;

    &::-webkit-color-swatch-wrapper {
      padding: 0;
    }

    &::-webkit-color-swatch {
      border: none;
      border-radius: 4px;
    }
  }
</style>
