<!-- @component One of a few choices. With `none`, it may be left open. -->
<script lang="ts" generics="Value extends string">
  import Field from "./Field.svelte";

  interface Props {
    label: string;
    options: readonly (readonly [Value, string])[];
    /** Names the choice of nothing. */
    none?: string;
    value: Value | undefined;
    onchange: (value: Value | undefined) => void;
  }

  let { label, options, none, value, onchange }: Props = $props();
</script>

<Field {label}>
  {#snippet children(id)}
    <select {id} bind:value={() => value ?? "", (chosen) => onchange(chosen || undefined)}>
      {#if none}<option value="">{none}</option>{/if}
      {#each options as [option, name] (option)}
        <option value={option}>{name}</option>
      {/each}
    </select>
  {/snippet}
</Field>
