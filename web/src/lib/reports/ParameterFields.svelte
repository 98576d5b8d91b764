<!-- @component A control for each of a report's parameters, which starts at its default. -->
<script lang="ts">
  import type { ReportDefinition } from "#shared/api/reports/definition.ts";
  import ParameterField from "./ParameterField.svelte";
  import { labelOf, type ParameterValues } from "./parameter-values.ts";

  interface Props {
    definition: ReportDefinition;
    values: ParameterValues;
    onchange: (values: ParameterValues) => void;
  }

  let { definition, values, onchange }: Props = $props();
  const given = $derived(new Map(Object.entries(values)));

  function change(name: string, value: string | undefined) {
    const others = [...given].filter(([other]) => other !== name);
    onchange(Object.fromEntries(value === undefined ? others : [...others, [name, value]]));
  }
</script>

{#each definition.parameters ?? [] as parameter, index (index)}
  <ParameterField
    label={labelOf(parameter)}
    {parameter}
    value={given.get(parameter.name) ?? parameter.default?.toString()}
    timeZone={definition.timeZone}
    onchange={(value?: string) => change(parameter.name, value)}
  />
{/each}
