<!-- @component A colour that may be left to the map. Its transparency survives a change of hue. -->
<script lang="ts">
  import RotateCcw from "@lucide/svelte/icons/rotate-ccw";
  import { parseColor, toHex } from "#shared/scales/rgba.ts";
  import Field from "../../settings/Field.svelte";
  import Button from "../../ui/Button.svelte";

  interface Props {
    label: string;
    value: string | undefined;
    /** What the picker starts from while there is no value. */
    usual: string;
    onchange: (value: string | undefined) => void;
  }

  let { label, value, usual, onchange }: Props = $props();
  const hex = $derived(toHex(parseColor(value ?? usual)));
</script>

<Field {label}>
  {#snippet children(id)}
    <div>
      <input
        {id}
        type="color"
        value={hex.slice(0, 7)}
        onchange={({ currentTarget }) => onchange(currentTarget.value + hex.slice(7))}
      />
      {#if value}
        <Button
          variant="quiet"
          icon={RotateCcw}
          label="Reset {label.toLowerCase()}"
          onclick={() => onchange(undefined)}
        />
      {/if}
    </div>
  {/snippet}
</Field>

<style>
  div {
    display: flex;
    min-width: 0;
  }

  input {
    height: var(--control-height);
    padding: 2px 4px;
    cursor: pointer;
  }
</style>
