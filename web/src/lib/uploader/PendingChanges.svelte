<!-- @component Says which existing sheets a waiting import would change. -->
<script lang="ts">
  import type { UploadStatus } from "#shared/api/uploads.ts";
  import type { ApiClient } from "#client/client.ts";
  import type { UploadLabels } from "./labels.ts";

  interface Props {
    api: ApiClient;
    status: UploadStatus;
    labels: UploadLabels;
  }

  let { api, status, labels }: Props = $props();

  async function describe({ workbook, report }: UploadStatus): Promise<string[]> {
    // The report knows sheets by id, which will do where their names do not load.
    const known = workbook ? await api.workbook(workbook).catch(() => undefined) : undefined;
    return (report?.sheets ?? []).flatMap(({ sheet: id, difference }) => {
      if (!difference || difference.isNewSheet) return [];
      const { changed, removed, unchanged } = difference.rows;
      const sheet = known?.sheets.find((one) => one.id === id);
      const rowCount = sheet?.rowCount ?? changed + removed + unchanged;
      return labels.change(difference.mode, sheet?.name ?? id, rowCount);
    });
  }
</script>

<div role="alert">
  {#await describe(status) then changes}
    {#each changes as change, index (index)}<p>{change}</p>{/each}
  {/await}
</div>
