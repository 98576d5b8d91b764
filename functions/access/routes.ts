import { callerSchema, signInSchema, type SignIn } from "#shared/api/access.ts";
import { siteRoute } from "../http/define.ts";
import type { Route } from "../http/route.ts";
import { settings } from "../settings.ts";
import { invitationRoutes } from "./invitation-routes.ts";
import { keyRoutes } from "./key-routes.ts";
import { memberRoutes } from "./member-routes.ts";

const getCaller = siteRoute(
  {
    method: "GET",
    path: "/me",
    name: "getCaller",
    summary: "Who the token stands for",
    access: "signed-in",
    response: { status: 200, schema: callerSchema },
  },
  ({ caller }) => ({ json: callerSchema.parse(caller) }),
);

const getSignIn = siteRoute(
  {
    method: "GET",
    path: "/sign-in",
    name: "getSignIn",
    summary: "How people sign in to this site",
    access: "anyone",
    response: { status: 200, schema: signInSchema },
  },
  async () => {
    const issuer = settings().CARTABLE_OIDC_ISSUER;
    if (issuer === undefined) return { json: { provider: null } satisfies SignIn };
    const { describeProvider } = await import("./provider.ts");
    return { json: { provider: await describeProvider(issuer) } satisfies SignIn };
  },
);

export const accessRoutes: Route[] = [
  getCaller,
  getSignIn,
  ...keyRoutes,
  ...memberRoutes,
  ...invitationRoutes,
];
