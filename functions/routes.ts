import { accessRoutes } from "./access/routes.ts";
import { backupRoutes } from "./backups/routes.ts";
import { chartRoutes } from "./charts/routes.ts";
import { dropBoxRoutes } from "./drop-box/routes.ts";
import { editRoutes } from "./edits/routes.ts";
import { exportRoutes } from "./exports/routes.ts";
import { feedRoutes } from "./feeds/routes.ts";
import { fileRoutes } from "./files/routes.ts";
import { formulaRoutes } from "./formulas/routes.ts";
import { historyRoutes } from "./history/routes.ts";
import { siteIdentityRoutes } from "./identity/routes.ts";
import { linkRoutes } from "./links/routes.ts";
import { mapRoutes } from "./maps/routes.ts";
import { odataRoutes } from "./odata/routes.ts";
import { ogcRoutes } from "./ogc/routes.ts";
import { queryRoutes } from "./queries/routes.ts";
import { refreshRoutes } from "./refresh/routes.ts";
import { reportRoutes } from "./reports/routes.ts";
import { columnRoutes } from "./sheets/column-routes.ts";
import { sheetRoutes } from "./sheets/routes.ts";
import { withSiteRoutes } from "./site/routes.ts";
import { uploadRoutes } from "./uploads/routes.ts";
import { viewRoutes } from "./views/routes.ts";
import { workbookRoutes } from "./workbooks/routes.ts";

export const routes = withSiteRoutes([
  ...workbookRoutes,
  ...sheetRoutes,
  ...columnRoutes,
  ...queryRoutes,
  ...editRoutes,
  ...formulaRoutes,
  ...linkRoutes,
  ...viewRoutes,
  ...historyRoutes,
  ...refreshRoutes,
  ...mapRoutes,
  ...chartRoutes,
  ...exportRoutes,
  ...feedRoutes,
  ...uploadRoutes,
  ...fileRoutes,
  ...dropBoxRoutes,
  ...reportRoutes,
  ...backupRoutes,
  ...accessRoutes,
  ...siteIdentityRoutes,
  ...odataRoutes,
  ...ogcRoutes,
]);
