// Made by `make generate` from the sandbox's OpenAPI document.
export interface paths {
    "/sandbox/clock": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Moves the clock, and with it every expiry, rate limit, token and `Date` header. */
        post: operations["move_clock"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/devices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The enrolled devices. */
        get: operations["devices"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/enrollments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Makes an enrollment ticket for a user. */
        post: operations["invite"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/faults": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The faults that are still set. */
        get: operations["faults"];
        put?: never;
        /** Adds a fault. Of those that apply to a request, the oldest strikes. */
        post: operations["add_fault"];
        /** Clears every fault. */
        delete: operations["clear_faults"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/health": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Succeeds once the sandbox can issue a token. It needs no control token. */
        get: operations["health"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/inbox/next": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Waits for the oldest request that a simulated user has, and that no rule applies to. */
        get: operations["next"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/inbox/{id}/answer": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Answers a request that waits. It succeeds once the tenant has the signed answer. */
        post: operations["answer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/journal": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The latest 1,000 requests from applications and devices, oldest first, with the reason for each refusal. */
        get: operations["journal"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/mails": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The latest 1,000 mails, oldest first. */
        get: operations["mails"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/mfa-tokens": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Makes a token for the MFA API, as if the user had given the right password. */
        post: operations["mfa_token"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/pushes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A user's pushes as FCM data maps, oldest first. */
        get: operations["pushes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/qr": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Draws an enrollment link as a QR code. */
        post: operations["qr"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/requests": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The latest 100 requests, newest first. */
        get: operations["requests"];
        put?: never;
        /** Sends a request as a client would, with no client authentication. */
        post: operations["send"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/requests/{id}/tokens": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Takes an approved request's tokens, as its client would at `/oauth/token`. */
        post: operations["redeem"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/reset": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Forgets all but the keys and the config, and sets the clock right. */
        post: operations["reset"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/rules": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Replaces the simulated users' rules, for the requests that come from now on. The body is a rules file. */
        put: operations["set_rules"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/stream": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * A device's pushes, as server-sent events.
         * @description The bearer is the device's push token. Pushes whose requests are still pending come first.
         */
        get: operations["stream"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/tenant": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The issuer, the time, and the names of the clients and APIs. */
        get: operations["tenant"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sandbox/users": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Every user. */
        get: operations["users"];
        put?: never;
        /** Makes a user, or replaces the profile of one who exists. Their devices stay. */
        post: operations["put_user"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        Answer: {
            answer: components["schemas"]["Verdict"];
            /** @description For a rejection. */
            reason?: string | null;
        };
        /**
         * @description How far the callback for a request from the channel has come.
         * @enum {string}
         */
        CallbackStage: "waiting" | "confirmed" | "refused" | "unconfirmed";
        Clock: {
            /** Format: int64 */
            now: number;
            /**
             * Format: int64
             * @description How far it now is from the real time.
             */
            offset_seconds: number;
        };
        /** @description A user's account at another provider. */
        ConnectedAccount: {
            /** @description The provider's token, which the sandbox hands on as it is. */
            access_token: string;
            /** @description Such as `google-oauth2`. */
            connection: string;
            /** @description The `login_hint` that picks this one among several at one connection. */
            login_hint?: string | null;
            scopes?: string[];
        };
        Device: {
            /** @description False until the login for which it enrolled has ended. It gets no push until then. */
            confirmed: boolean;
            id: string;
            /** @description Whether its event stream is open. */
            listening: boolean;
            name: string;
            /** @description Where a real tenant would send its pushes. */
            push_token: string;
            user_id: string;
        };
        /** @description Something that goes wrong on purpose. */
        Fault: {
            /**
             * Format: int64
             * @description For `delay` and `late_push`.
             */
            delay_ms?: number | null;
            /**
             * Format: int64
             * @description Strikes only every nth time.
             */
            every?: number | null;
            fault: components["schemas"]["FaultKind"];
            /**
             * Format: int64
             * @description For `status`: the `Retry-After` header, in seconds.
             */
            retry_after?: number | null;
            /** @description Strikes requests whose path holds this text, such as `/oauth/token`. Push faults take none. */
            route?: string | null;
            /**
             * Format: int32
             * @description For `status`: 400 to 599.
             */
            status?: number | null;
            /**
             * Format: int64
             * @description How many more times it strikes. With none, until it is cleared.
             */
            times?: number | null;
        };
        /**
         * @description `drop` closes the connection before the request is handled, and `drop_reply` after.
         * @enum {string}
         */
        FaultKind: "status" | "delay" | "drop" | "drop_reply" | "lost_push" | "late_push" | "doubled_push";
        /**
         * @description How an application gets the tokens.
         * @enum {string}
         */
        Flow: "direct" | "console" | "browser" | "device_code";
        Health: {
            /** @description Always `ok`. */
            status: string;
        };
        /** @description A ticket, and the link that holds it. */
        Invitation: {
            ticket: string;
            uri: string;
        };
        JournalEntry: {
            /** @description The error code, if the request was refused. */
            error: string | null;
            method: string;
            /**
             * Format: int64
             * @description One more than that of the line before it.
             */
            number: number;
            path: string;
            /** @description Why it was refused. */
            reason: string | null;
            /**
             * Format: int32
             * @description Null if a fault dropped the connection.
             */
            status: number | null;
            /**
             * Format: int64
             * @description Unix seconds, by the sandbox's clock.
             */
            time: number;
        };
        Link: {
            uri: string;
        };
        Login: {
            /** @description The first client, if none is given. */
            client_id?: string | null;
            /** @description `openid`, if none is given. */
            scope?: string | null;
            user_id: string;
        };
        Mail: {
            /** @description Null in the mail of an enrollment ticket. */
            binding_message: string | null;
            subject: string;
            /**
             * Format: int64
             * @description Unix seconds, by the sandbox's clock.
             */
            time: number;
            to: string;
            /** @description The page that the mail links to. */
            url: string;
            user_id: string;
        };
        MfaToken: {
            mfa_token: string;
        };
        Move: {
            /**
             * Format: int64
             * @description Negative moves the clock back.
             */
            advance_seconds: number;
        };
        NewRequest: {
            /** @description Stands in for the client: its grant types are checked, and the tokens are taken at the approval. */
            as_application?: boolean;
            audience?: string | null;
            /** @description A JSON array, or a string that holds one. */
            authorization_details: unknown;
            /** @description With none, the push is a plain login with no consent. */
            binding_message?: string | null;
            /** @description The first client, if none is given. */
            client_id?: string | null;
            /** Format: int32 */
            requested_expiry?: number | null;
            /** @description `openid`, if none is given. */
            scope?: string | null;
            /** @description Skips the rules and the rate limits, to see how a device shows what Auth0 would refuse. */
            unchecked?: boolean;
            user_id: string;
        };
        /**
         * @description How a request reaches its user.
         * @enum {string}
         */
        NotificationChannel: "guardian-push" | "email";
        /** @description A user, as the config or a test describes one. */
        Profile: {
            /** @description Added to the user's ID tokens and access tokens, and to `/userinfo`. */
            claims?: {
                [key: string]: unknown;
            };
            /** @description What Token Vault holds for the user. */
            connected_accounts?: components["schemas"]["ConnectedAccount"][];
            email?: string | null;
            /** @description True, if none is given. */
            email_verified?: boolean | null;
            family_name?: string | null;
            given_name?: string | null;
            name?: string | null;
            nickname?: string | null;
            /** @description For the password grant. */
            password?: string | null;
            /** @description The scopes that the user holds, at an API that has RBAC. */
            permissions?: string[];
            picture?: string | null;
            /** @description Such as `auth0|1`. */
            user_id: string;
        };
        Request: {
            /** @description The same, unless the token is opaque. */
            access_token_claims?: string | null;
            /** @description Whether its user approved it, whatever came after. */
            approved: boolean;
            /** @description JSON text, as it was sent. */
            authorization_details?: string | null;
            binding_message?: string | null;
            callback?: components["schemas"]["CallbackStage"] | null;
            channel: components["schemas"]["NotificationChannel"];
            client_id: string;
            consent_fetched: boolean;
            /** Format: int64 */
            created_at: number;
            /** Format: int64 */
            expires_at: number;
            flow: components["schemas"]["Flow"];
            id: string;
            /** @description JSON text, once the request is redeemed. */
            id_token_claims?: string | null;
            /** @description Whether it was settled on the sandbox's pages, with no push and no mail. */
            on_page: boolean;
            /** @description Why it ended with no tokens, if that was neither its user's answer nor its expiry. */
            problem?: string | null;
            /** @description How many pushes have gone out. */
            pushes: number;
            /** @description The reason that came with a rejection. */
            reason?: string | null;
            status: components["schemas"]["Stage"];
            /** @description A browser's login is `redeemed` once it has its code, and gets its tokens only after that. */
            tokens_issued: boolean;
            user_id: string;
        };
        Sent: {
            /** @description The `auth_req_id`, or a plain login's `oob_code`. */
            id: string;
        };
        /** @enum {string} */
        Stage: "pending" | "approved" | "rejected" | "redeemed" | "expired";
        Tenant: {
            apis: string[];
            /** @description With TLS, the path of the CA's certificate. */
            ca_file?: string | null;
            clients: string[];
            issuer: string;
            /**
             * Format: int64
             * @description Unix seconds, by the sandbox's clock.
             */
            now: number;
            /**
             * Format: int64
             * @description How far the clock is from the real time.
             */
            offset_seconds: number;
        };
        User: {
            /** @description Such as `auth0|1`. The user need not be in the config. */
            user_id: string;
        };
        /** @enum {string} */
        Verdict: "approve" | "reject";
        /** @description A request that waits for a test's answer. */
        WaitingRequest: {
            audience: string | null;
            /** @description As the application sent them. */
            authorization_details: Record<string, unknown>[];
            binding_message: string | null;
            channel: components["schemas"]["NotificationChannel"];
            client_id: string;
            /** Format: int64 */
            expires_at: number;
            /** @description The `auth_req_id`, or a plain login's `oob_code`. */
            id: string;
            /** @description The device's review as data. Null for a mail. */
            review: Record<string, unknown> | null;
            scope: string[];
            /** @description What the person reads: the device's review, or the page of a mail. */
            text: string;
            user_id: string;
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    move_clock: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Move"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Clock"];
                };
            };
        };
    };
    devices: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Device"][];
                };
            };
        };
    };
    invite: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["User"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invitation"];
                };
            };
        };
    };
    faults: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Fault"][];
                };
            };
        };
    };
    add_fault: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Fault"];
            };
        };
        responses: {
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    clear_faults: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    health: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Health"];
                };
            };
        };
    };
    next: {
        parameters: {
            query?: {
                /** @description Anybody's, if none is given. */
                user_id?: string;
                /** @description The id of a request that is left waiting, to get the one after it. */
                after?: string;
                /** @description 30,000, if none is given. */
                timeout_ms?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WaitingRequest"];
                };
            };
            /** @description None came in time. The description says what did arrive. */
            408: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    answer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Answer"];
            };
        };
        responses: {
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    journal: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JournalEntry"][];
                };
            };
        };
    };
    mails: {
        parameters: {
            query?: {
                /** @description Everybody's, if none is given. */
                user_id?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Mail"][];
                };
            };
        };
    };
    mfa_token: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Login"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MfaToken"];
                };
            };
        };
    };
    pushes: {
        parameters: {
            query: {
                /** @description Such as `auth0|1`. The user need not be in the config. */
                user_id: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": Record<string, unknown>[];
                };
            };
        };
    };
    qr: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Link"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "image/svg+xml": unknown;
                };
            };
        };
    };
    requests: {
        parameters: {
            query?: {
                /** @description Also lists the logins that had no push and no mail. */
                all?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Request"][];
                };
            };
        };
    };
    send: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Sent"];
                };
            };
        };
    };
    redeem: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": Record<string, unknown>;
                };
            };
        };
    };
    reset: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    set_rules: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/toml": string;
            };
        };
        responses: {
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    stream: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/event-stream": unknown;
                };
            };
        };
    };
    tenant: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Tenant"];
                };
            };
        };
    };
    users: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Profile"][];
                };
            };
        };
    };
    put_user: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Profile"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Profile"];
                };
            };
        };
    };
}
