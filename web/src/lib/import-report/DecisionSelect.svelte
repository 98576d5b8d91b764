<!-- @component One decision: left to the importer, or made by the owner. -->
<script lang="ts" generics="Value extends string">
  import { untrack } from "svelte";

  interface Props {
    label: string;
    /** In a table, whose headings say what it is. */
    hideLabel?: boolean;
    options: Partial<Record<Value, string>>;
    /** What the last import used. */
    decided?: Value;
    value: Value | undefined;
  }

  let { label, hideLabel = false, options, decided, value = $bindable() }: Props = $props();

  const initial = untrack(() => value);
  // The API takes more than is offered here, such as any character as the separator.
  const isUnlisted = $derived(initial !== undefined && !(initial in options));
  // Once the owner has chosen, what the importer would do is not known.
  const automatic = $derived(
    decided && !initial ? `Automatic: ${options[decided] ?? decided}` : "Automatic",
  );
</script>

<label class="field">
  <span class={{ "visually-hidden": hideLabel }}>{label}</span>
  <select bind:value={() => value ?? "", (picked) => (value = picked || undefined)}>
    <option value="">{automatic}</option>
    {#if isUnlisted}<option value={initial}>{initial}</option>{/if}
    {#each Object.entries(options) as [option, name] (option)}
      <option value={option}>{name}</option>
    {/each}
  </select>
</label>

<style>
  /* Holds the hidden label, which would otherwise stretch the dialog's scrolling area. */
  label {
    position: relative;
  }
</style>
