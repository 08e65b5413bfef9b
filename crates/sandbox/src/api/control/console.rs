//! Serves the console. `make generate` makes each script from its TypeScript, and they are committed so
//! that the command line builds without Node.

use std::sync::Arc;

use axum::Router;
use axum::http::HeaderMap;
use axum::routing::get;

use crate::tenant::Tenant;
use crate::tenant::access::check_host;

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; \
                      connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const FILES: [(&str, &str, &str); 7] = [
    (
        "/sandbox/picture.svg",
        "image/svg+xml",
        include_str!("../../../console/picture.svg"),
    ),
    (
        "/",
        "text/html; charset=utf-8",
        include_str!("../../../console/index.html"),
    ),
    (
        "/sandbox/console.css",
        "text/css; charset=utf-8",
        include_str!("../../../console/console.css"),
    ),
    (
        "/sandbox/console.js",
        "text/javascript; charset=utf-8",
        include_str!("../../../console/console.js"),
    ),
    (
        "/sandbox/dom.js",
        "text/javascript; charset=utf-8",
        include_str!("../../../console/dom.js"),
    ),
    (
        "/sandbox/journal.js",
        "text/javascript; charset=utf-8",
        include_str!("../../../console/journal.js"),
    ),
    (
        "/sandbox/page.js",
        "text/javascript; charset=utf-8",
        include_str!("../../../console/page.js"),
    ),
];

pub(super) fn routes(tenant: &Arc<Tenant>) -> Router<Arc<Tenant>> {
    FILES
        .into_iter()
        .fold(Router::new(), |router, (path, kind, text)| {
            let tenant = tenant.clone();
            let serve = move |headers: HeaderMap| async move {
                check_host(&tenant, &headers).map(|()| {
                    (
                        [("content-type", kind), ("content-security-policy", POLICY)],
                        text,
                    )
                })
            };
            router.route(path, get(serve))
        })
}
