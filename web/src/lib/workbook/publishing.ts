import type { Workbook } from "#shared/api/workbooks.ts";
import { api } from "../shell/account.svelte.ts";
import { orToast } from "../shell/or-toast.ts";
import { reloadData } from "../shell/reload-data.ts";
import { toasts } from "../shell/toasts.svelte.ts";

export const togglePublished = ({ id, public: wasPublic }: Workbook): Promise<boolean> =>
  orToast(async () => {
    await api.updateWorkbook(id, { public: !wasPublic });
    await reloadData();
    toasts.show({
      text: wasPublic ? "This workbook is private." : "Published. Anyone can read this workbook.",
    });
  });
