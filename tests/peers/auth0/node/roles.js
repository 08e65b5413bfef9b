// Gives a user a role that may read orders, and patches their metadata.
import { ManagementClient } from "auth0";

const { AUTH0_DOMAIN: domain, AUTH0_CLIENT_ID: clientId, AUTH0_CLIENT_SECRET: clientSecret } = process.env;
const { roles, users } = new ManagementClient({ domain, clientId, clientSecret });

const { id } = await roles.create({ name: "Clerk" });
const permission = { resource_server_identifier: "https://api.example.com", permission_name: "read:orders" };
await roles.permissions.add(id, { permissions: [permission] });
await users.roles.assign("auth0|1", { roles: [id] });
const { app_metadata } = await users.update("auth0|1", { app_metadata: { plan: "gold" } });
console.log(JSON.stringify(app_metadata));
