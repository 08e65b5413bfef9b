// Node.js reads NODE_EXTRA_CA_CERTS only at its start, before any test has a sandbox.
import { syncBuiltinESMExports } from "node:module";
import tls from "node:tls";

/** Each running sandbox's CA, by its `host:port`. */
const authorities = new Map<string, string>();
let isHooked = false;

/** Has this process trust a CA for one address alone, until the function that it returns is called. */
export function trust(url: string, ca: string): () => void {
  const { hostname, port } = new URL(url);
  const address = `${hostname.replace(/[[\]]/g, "")}:${port || 443}`;
  if (!isHooked) hook();
  authorities.set(address, ca);
  return () => void authorities.delete(address);
}

/** `fetch` and `https` both connect through this, with an object of options. */
function hook(): void {
  tls.connect = new Proxy(tls.connect, {
    apply(connect, self: unknown, [first, ...rest]: [tls.ConnectionOptions | number, ...unknown[]]) {
      const ca = typeof first === "object" && !first.ca && authorities.get(`${first.host}:${first.port}`);
      return Reflect.apply(connect, self, [ca ? { ...first, ca } : first, ...rest]) as tls.TLSSocket;
    },
  });
  syncBuiltinESMExports();
  isHooked = true;
}
