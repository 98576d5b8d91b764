<!-- @component Radio buttons, each with a line on what it does. -->
<script lang="ts" generics="Value extends string">
  import Choice from "./Choice.svelte";

  interface Props {
    legend: string;
    options: { value: Value; name: string; hint: string }[];
    value: Value;
  }

  let { legend, options, value = $bindable() }: Props = $props();
  const group = $props.id();
</script>

<fieldset>
  <legend>{legend}</legend>
  {#each options as option (option.value)}
    <Choice name={option.name} hint={option.hint}>
      <input type="radio" name={group} value={option.value} bind:group={value} />
    </Choice>
  {/each}
</fieldset>

<style>
  fieldset {
    display: grid;
    gap: var(--space-2);
    min-width: 0;
    margin: 0;
    padding: 0;
    border: none;
  }

  legend {
    margin-bottom: var(--space-2);
    padding: 0;
  }
</style>
