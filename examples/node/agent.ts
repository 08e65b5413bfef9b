// What is under test: an agent that buys shares, but only with its user's consent.
import { AuthClient } from "@auth0/auth0-auth-js";

export type Settings = Record<"AUTH0_DOMAIN" | "AUTH0_CLIENT_ID" | "AUTH0_CLIENT_SECRET", string>;

export class Agent {
  readonly orders: string[] = [];
  readonly #auth0: AuthClient;

  constructor({
    AUTH0_DOMAIN: domain,
    AUTH0_CLIENT_ID: clientId,
    AUTH0_CLIENT_SECRET: clientSecret,
  }: Settings) {
    this.#auth0 = new AuthClient({ domain, clientId, clientSecret });
  }

  async buy(user: string, amount: string): Promise<void> {
    await this.#auth0.backchannelAuthentication({
      bindingMessage: "Buy 3 shares",
      loginHint: { sub: user },
      authorizationParams: { audience: "https://api.example.com" },
      authorizationDetails: [{ type: "payment_initiation", instructedAmount: { amount, currency: "EUR" } }],
    });
    this.orders.push(amount);
  }
}
