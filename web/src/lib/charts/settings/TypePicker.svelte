<!-- @component The types of chart, as pictures to choose from. -->
<script lang="ts">
  import type { ChartTypeName } from "#shared/api/views/chart.ts";
  import { chartTypes } from "#shared/charts/types/index.ts";
  import IconChoices from "../../ui/IconChoices.svelte";
  import { typeIcons } from "./type-icons.ts";

  let { value, onchange }: { value: ChartTypeName; onchange: (type: ChartTypeName) => void } =
    $props();

  const options = (Object.keys(chartTypes) as ChartTypeName[]).map((type) => ({
    value: type,
    name: chartTypes[type].label,
    icon: typeIcons[type],
  }));
</script>

<IconChoices compact label="Type of chart" {options} {value} {onchange} />
