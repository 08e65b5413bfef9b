import { auth0 } from "./auth0.js";

export const proxy = (request) => auth0.middleware(request);
