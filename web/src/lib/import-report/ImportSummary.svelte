<!-- @component Tells the owner how the sheet's import went, warnings first. -->
<script lang="ts">
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import Undo2 from "@lucide/svelte/icons/undo-2";
  import X from "@lucide/svelte/icons/x";
  import type { ImportChoices } from "#shared/api/import-choices.ts";
  import { describeDifference } from "../refresh/describe-difference.ts";
  import Banner from "../ui/Banner.svelte";
  import Button from "../ui/Button.svelte";
  import { countOf } from "../values/format-quantity.ts";
  import { dateOrderSwitch, type TableReading } from "./choices.ts";
  import { concernsOf } from "./report-wording.ts";

  interface Props {
    reading: TableReading;
    onreport: () => void;
    oncorrect: (choices: ImportChoices) => void;
    onundo: () => void;
    ondismiss: () => void;
  }

  const MOST_CONCERNS = 3;

  let { reading, onreport, oncorrect, onundo, ondismiss }: Props = $props();

  const { upload, report } = $derived(reading);
  const otherOrder = $derived(dateOrderSwitch(reading));
  const concerns = $derived(concernsOf(report));
  const more = $derived(concerns.length - MOST_CONCERNS);
  const update = $derived(report.difference?.isNewSheet ? undefined : report.difference);
  const imported = $derived.by(() => {
    const sheets = upload.report?.sheets ?? [report];
    const rows = countOf(
      sheets.reduce((sum, { rowCount }) => sum + rowCount, 0),
      "row",
    );
    return sheets.length > 1 ? `${rows} in ${countOf(sheets.length, "sheet")}` : rows;
  });
  const headline = $derived(
    update
      ? `Updated from ${upload.filename}: ${describeDifference(update)}.`
      : `Imported ${imported} from ${upload.filename}.`,
  );
</script>

<Banner
  label="Import"
  icon={concerns.length > 0 ? TriangleAlert : CircleCheck}
  tone={concerns.length > 0 ? "warning" : "calm"}
  {headline}
  details={more > 0
    ? [...concerns.slice(0, MOST_CONCERNS), `The report has ${more} more.`]
    : concerns}
>
  {#if otherOrder}
    <Button onclick={() => oncorrect(otherOrder.choices)}>{otherOrder.label}</Button>
  {/if}
  {#if update}<Button icon={Undo2} onclick={onundo}>Undo</Button>{/if}
  <Button onclick={onreport}>Import report</Button>
  <Button variant="quiet" icon={X} label="Dismiss the import summary" onclick={ondismiss} />
</Banner>
