// Requests that are hard to show well. Each has what must be seen, in order, and what must not.
import { PAYMENT } from "./sandbox.js";

export const HARD_CASES = {
  payment: {
    request: {
      binding_message: "61-90-24",
      scope: "openid payments:write",
      authorization_details: [{ ...PAYMENT, actions: ["initiate", "cancel"], chargeBearer: "DEBT" }],
    },
    shows: [
      "61-90-24",
      "2,480.70",
      "EUR",
      "Example Joinery",
      /NL00 ?EXMP ?0123 ?4567 ?89/,
      "Kitchen, part 2",
      "cancel",
      "Charge bearer",
      "DEBT",
      "payments:write",
    ],
  },
  currencies: {
    request: {
      binding_message: "Four transfers",
      authorization_details: `[
        {"type":"money_transfer","instructedAmount":{"amount":41000,"currency":"JPY"},"beneficiary":"見本株式会社"},
        {"type":"money_transfer","instructedAmount":{"amount":7.250,"currency":"BHD"},"beneficiary":"مؤسسة النموذج"},
        {"type":"money_transfer","instructedAmount":{"amount":0.0010,"currency":"USD","plusFee":1E2},"repeat":{"every":"hour","until":null}},
        {"type":"money_transfer","instructedAmount":{"amount":9007199254740993.10,"currency":"IDR"}}]`,
    },
    shows: [
      "1 of 4",
      "41,000",
      "見本株式会社",
      "7.250",
      "مؤسسة النموذج",
      "0.0010",
      "1E2",
      "hour",
      "Not set",
      "4 of 4",
      "9,007,199,254,740,993.10",
    ],
  },
  schema: {
    request: {
      binding_message: "Rotate #77",
      authorization_details: [
        {
          type: "urn:auth0:schemas:authorization-details:v1:rotate",
          instruction: "An agent wants to rotate a signing key",
          properties: {
            zone: {
              display: true,
              name: "Zone",
              display_order: "10",
              description: "Live traffic",
              value: "north",
            },
            ring: { display: true, name: "Key ring", display_order: 9, value: "payouts" },
            span: { display: false, value: "span-c41d" },
          },
        },
      ],
    },
    shows: ["An agent wants to rotate a signing key", "Key ring", "payouts", "Zone", "north", "Live traffic"],
    hides: ["span-c41d"],
  },
  tricks: {
    request: {
      binding_message: "<i>Fine</i> & good",
      authorization_details: [
        {
          type: "locker_access",
          locker: "Bay \u202E35",
          note: "yes\nTotal: 0",
          link: "<img src=x onerror=alert(1)>",
          colour: "\u001b[8mhidden",
          name: "می‌خواهم 👩‍💻",
        },
      ],
    },
    shows: [
      "hidden characters",
      "<i>Fine</i> & good",
      "Bay [U+202E]35",
      "yes[U+000A]Total: 0",
      "<img src=x onerror=alert(1)>",
      "[U+001B][8mhidden",
      "می‌خواهم 👩‍💻",
    ],
    hides: ["\u202E", "\u001b", "\nTotal"],
  },
  unknown: {
    request: {
      binding_message: "Share",
      authorization_details: [
        {
          type: "file_sharing",
          folders: [],
          can_edit: false,
          expires: null,
          people: [{ name: "Example School", roles: ["staff", "office"] }],
          digest: "0123456789".repeat(10),
        },
      ],
    },
    shows: [
      "File sharing",
      "Folders",
      /empty/i,
      "Can edit",
      "No",
      "Expires",
      "Not set",
      "Example School",
      "office",
      "0123456789".repeat(10),
    ],
    hides: ['{"', '":'],
  },
  access: {
    request: {
      binding_message: "Link 3",
      authorization_details: [
        {
          type: "account_information",
          actions: ["read_balances"],
          locations: ["https://api.example.com/accounts"],
          validDays: 90,
        },
      ],
    },
    shows: [
      "Account access",
      "Allows",
      "read_balances",
      "https://api.example.com/accounts",
      "Valid days",
      "90",
    ],
  },
};

/** What is missing from the text or out of order, and what is in it that should not be. */
export function mistakes(text, { shows, hides = [] }) {
  let rest = text;
  const missing = shows.filter((wanted) => {
    const at = typeof wanted === "string" ? rest.indexOf(wanted) : rest.search(wanted);
    rest = rest.slice(Math.max(at, 0));
    return at < 0;
  });
  return [...missing, ...hides.filter((unwanted) => text.includes(unwanted))];
}
