import Lock from "@lucide/svelte/icons/lock";
import LockOpen from "@lucide/svelte/icons/lock-open";
import { changeView } from "#client/views.ts";
import type { Privacy } from "#shared/api/access.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { api } from "../shell/account.svelte.ts";
import { orToast } from "../shell/or-toast.ts";
import { reloadData } from "../shell/reload-data.ts";

type Part = Privacy & { id: string };
export type SavePrivacy = (patch: { private: boolean }) => Promise<unknown>;

export const keepPrivate = (save: SavePrivacy, isPrivate: boolean): Promise<boolean> =>
  orToast(() => save({ private: isPrivate }).then(reloadData));

function commandFor(noun: string, part: Part, save: SavePrivacy) {
  return {
    label: part.private ? `Stop keeping ${noun} private` : `Keep ${noun} private`,
    icon: part.private ? LockOpen : Lock,
    run: () => void keepPrivate(save, !part.private),
  };
}

export const sheetPrivacyCommand = ({ id: workbook }: Workbook, sheet: Part) =>
  commandFor("sheet", sheet, (patch) => api.updateSheet({ workbook, sheet: sheet.id }, patch));

export const viewPrivacyCommand = (workbook: Workbook, view: Part) =>
  commandFor("view", view, (patch) => changeView(api, workbook.id, view.id, patch));
