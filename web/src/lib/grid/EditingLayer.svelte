<!-- @component The editors, joined to a grid. Only those who may edit ever load it. -->
<script lang="ts">
  import GridEditing from "../editing/GridEditing.svelte";
  import { editingPort } from "./editing-adapter.ts";
  import { useGrid } from "./grid-context.ts";

  const port = editingPort(useGrid());
</script>

<GridEditing grid={port} />
