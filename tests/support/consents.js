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
      /NL74 ?EXMP ?0123 ?4567 ?89/,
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
    shows: [
      "An agent wants to rotate a signing key",
      "Key ring",
      "payouts",
      "Zone",
      "north",
      "Live traffic",
      "not for display: 1",
    ],
    hides: ["span-c41d"],
  },
  tricks: {
    request: {
      binding_message: "<i>Fine</i> & good",
      authorization_details: [
        {
          type: "locker_access",
          locker: "Bay \u202E35",
          note: "yes\rTotal: 0",
          ["total\nFee"]: "0",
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
      "yes[U+000D]Total: 0",
      "[U+000A]",
      "<img src=x onerror=alert(1)>",
      "[U+001B][8mhidden",
      "می‌خواهم 👩‍💻",
    ],
    hides: ["\u202E", "\u001b", "\r", "\nTotal:", "\nFee"],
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
  agent: {
    request: { binding_message: "Do you want to buy 3 shares", scope: "openid stock:trade offline_access" },
    shows: ["The application says", "buy 3 shares", "stock:trade", "Keep this access"],
    hides: [/sign-in/i, "other screen", "Code to compare"],
  },
  tool: {
    request: {
      binding_message: "Send the minutes",
      authorization_details: [
        {
          type: "mcp_tool_call",
          tool: "send_email",
          server: "https://mail.example.com/mcp",
          arguments: { to: "office@ex\u0430mple.com", body: "Hello,\r\n\nTo: nobody else\nThank you" },
        },
      ],
    },
    shows: ["look alike", "Use a tool", "send_email", "Hello,", "To: nobody else", "Thank you"],
    hides: ["hidden characters", "[U+", "Mcp"],
  },
  standing: {
    request: {
      binding_message: "SO-4471",
      authorization_details: [
        {
          type: "domestic_standing_order",
          Data: {
            Initiation: {
              Frequency: "IntrvlMnthDay:01:28",
              FirstPaymentDateTime: "2031-03-28T00:00:00Z",
              FirstPaymentAmount: { Amount: "950.00", Currency: "GBP" },
              RecurringPaymentAmount: { Amount: "1900.00", Currency: "GBP" },
              CreditorAccount: {
                SchemeName: "UK.OBIE.IBAN",
                Identification: "GB82WEST12345698765432",
                Name: "Example Lettings",
              },
            },
          },
        },
      ],
    },
    shows: [
      "Payment",
      "Example Lettings",
      "again and again",
      "several amounts",
      "How often",
      "950.00",
      "1900.00",
    ],
    hides: ["1,900"],
  },
  regions: {
    request: {
      binding_message: "UK-BR-2",
      authorization_details: [
        {
          type: "domestic_payment",
          Data: {
            Initiation: {
              InstructedAmount: { Amount: "1165.88", Currency: "GBP" },
              CreditorAccount: {
                SchemeName: "UK.OBIE.SortCodeAccountNumber",
                Identification: "00000012345678",
                Name: "Example Roofing",
              },
            },
          },
        },
        {
          type: "pix_payment",
          creditor: { personType: "PESSOA_JURIDICA", name: "Padaria Exemplo" },
          payment: {
            type: "PIX",
            amount: "3100.12",
            currency: "BRL",
            schedule: { single: { date: "2031-05-02" } },
          },
        },
      ],
    },
    shows: [
      "1,165.88",
      "Example Roofing",
      "00000012345678",
      "3,100.12",
      "Padaria Exemplo",
      "scheduled",
      "2031-05-02",
      "PIX",
    ],
  },
  credential: {
    request: {
      binding_message: "Add your diploma to the wallet",
      authorization_details: [
        {
          type: "openid_credential",
          credential_configuration_id: "ExampleDiploma",
          claims: [{ path: ["subject", "degree"] }],
          locations: ["https://issuer.example.com"],
        },
      ],
    },
    shows: ["Issue a credential", "ExampleDiploma", "It states", "degree", "issuer.example.com"],
  },
};

const find = (text, it) => (typeof it === "string" ? text.indexOf(it) : text.search(it));

/** What is missing from the text or out of order, and what is in it that should not be. */
export function mistakes(text, { shows, hides = [] }) {
  let rest = text;
  const missing = shows.filter((wanted) => {
    const at = find(rest, wanted);
    rest = rest.slice(Math.max(at, 0));
    return at < 0;
  });
  return [...missing, ...hides.filter((unwanted) => find(text, unwanted) >= 0)];
}
