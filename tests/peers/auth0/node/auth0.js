// The client of the Next.js application, by the manual's recipe.
import { Auth0Client } from "@auth0/nextjs-auth0/server";

export const auth0 = new Auth0Client({
  domain: `https://${process.env.AUTH0_DOMAIN}`,
  allowInsecureRequests: true,
  authorizationParameters: { scope: "openid profile offline_access" },
});
