<!-- @component The colours of a surface or of its contours, and their download. -->
<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";
  import type { ColorLegend as Legend } from "#shared/scales/color.ts";
  import ColorLegend from "../../scales/ColorLegend.svelte";
  import DownloadButton from "./DownloadButton.svelte";
  import type { Download } from "./downloads.ts";

  interface Props {
    /** None where every line has one colour. */
    legend?: Legend;
    column: Column;
    download: Download;
  }

  let { legend, column, download }: Props = $props();
</script>

{#if legend}<ColorLegend {legend} {column} title={column.name} />{/if}
<DownloadButton {download} />
