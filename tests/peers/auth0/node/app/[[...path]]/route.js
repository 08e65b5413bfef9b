import { auth0 } from "../../auth0.js";
import { home, PAYMENT } from "../../shared.js";

const page = (html) => new Response(html, { headers: { "content-type": "text/html" } });

export async function GET() {
  return page(home((await auth0.getSession())?.user));
}

export async function POST() {
  const { user } = await auth0.getSession();
  const paid = await auth0.getTokenByBackchannelAuth({ ...PAYMENT, loginHint: { sub: user.sub } });
  return page(home(user, paid.authorizationDetails));
}
