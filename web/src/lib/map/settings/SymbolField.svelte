<script lang="ts">
  import Ban from "@lucide/svelte/icons/ban";
  import { symbolNames, type SymbolName } from "#shared/maps/choices.ts";
  import SettingGroup from "../../settings/SettingGroup.svelte";
  import SymbolIcon from "../features/SymbolIcon.svelte";

  type Choice = SymbolName | "none";

  interface Props {
    value: Choice;
    /** Only a layer with text can do without a symbol. */
    offersNone: boolean;
    onchange: (value: Choice) => void;
  }

  let { value, offersNone, onchange }: Props = $props();
  const group = $props.id();
  const choices: readonly Choice[] = $derived(offersNone ? [...symbolNames, "none"] : symbolNames);
</script>

<SettingGroup minor title="Symbol">
  <div>
    {#each choices as choice (choice)}
      <label title={choice}>
        <input
          type="radio"
          name={group}
          aria-label={choice}
          checked={choice === value}
          onchange={() => onchange(choice)}
        />
        {#if choice === "none"}<Ban size={14} aria-hidden="true" />{:else}<SymbolIcon
            name={choice}
          />{/if}
      </label>
    {/each}
  </div>
</SettingGroup>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(1.5rem, 1fr));
  }

  label {
    position: relative;
    display: grid;
    place-items: center;
    height: var(--control-height);
    border-radius: var(--radius);
    color: var(--color-muted);

    &:hover {
      background: var(--color-hover);
    }

    &:has(:checked) {
      background: var(--color-accent);
      color: var(--color-on-accent);
    }
  }

  input {
    position: absolute;
    width: 100%;
    height: 100%;
    margin: 0;
    border: none;
    background: none;
    appearance: none;
    cursor: pointer;
  }
</style>
