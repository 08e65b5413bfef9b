// What both web applications show and ask for.
export const PAYMENT = {
  bindingMessage: "Order 1042",
  authorizationParams: { audience: "https://api.example.com", scope: "openid" },
  authorizationDetails: [
    { type: "payment_initiation", instructedAmount: { amount: "24.50", currency: "EUR" } },
  ],
};

export function home(user, paid) {
  if (!user) return '<a href="/auth/login">Log in</a>';
  const receipt = paid ? `<p>Paid ${paid[0].instructedAmount.amount}</p>` : "";
  return `<h1>Hello, ${user.name}</h1>${receipt}
    <form method="post" action="/pay"><button>Pay</button></form><a href="/auth/logout">Log out</a>`;
}
