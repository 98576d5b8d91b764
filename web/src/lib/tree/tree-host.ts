import type { TreeLevel } from "#shared/api/views/tree.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { ApiClient } from "#client/client.ts";
import type { TreeNode, TreeSource } from "./tree-source.ts";

/** What every part of a tree needs of the view. */
export interface TreeHost {
  api: ApiClient;
  workbook: Workbook;
  source: TreeSource;
  levels: TreeLevel[];
  isPicked: (node: TreeNode) => boolean;
  pick: (node: TreeNode, label: string) => void;
  setOpen: (node: TreeNode, isOpen: boolean) => void;
}
