<script lang="ts">
  import Table2 from "@lucide/svelte/icons/table-2";
  import { account } from "$lib/shell/account.svelte.ts";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import { homePath } from "$lib/shell/paths.ts";
  import Button from "$lib/ui/Button.svelte";
  import Notice from "$lib/ui/Notice.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();
</script>

<PageTitle parts={[data.workbook.name]} />

<Notice
  icon={Table2}
  title="No sheets yet"
  detail={account.canEdit
    ? "Drop a spreadsheet or a geo file on this page, or choose Add file."
    : "The owner has not added any data to this workbook."}
>
  <Button href={homePath}>All workbooks</Button>
</Notice>
