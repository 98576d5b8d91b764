<!-- @component A number that may be left blank. One that is out of bounds is explained, not passed on. -->
<script lang="ts">
  import Field from "./Field.svelte";

  interface Props {
    label: string;
    value: number | undefined;
    placeholder?: string | number;
    min?: number;
    max?: number;
    whole?: boolean;
    onchange: (value: number | undefined) => void;
  }

  let { label, value, placeholder = "Any", min, max, whole = false, onchange }: Props = $props();
  let fault = $state("");

  function read({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    fault = input.validationMessage;
    if (!fault) onchange(input.value === "" ? undefined : input.valueAsNumber);
  }
</script>

<Field {label}>
  {#snippet children(id)}
    <input
      {id}
      type="number"
      step={whole ? 1 : "any"}
      {min}
      {max}
      {value}
      placeholder={String(placeholder)}
      aria-invalid={fault !== ""}
      onchange={read}
    />
    {#if fault}<span role="alert">{fault}</span>{/if}
  {/snippet}
</Field>

<style>
  span {
    color: var(--color-danger);
    font-size: var(--text-small);
  }
</style>
