//! Accepts connections. It is not `axum::serve`, which can't drop one on purpose.

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::http::Method;
use hyper_util::rt::{TokioIo, TokioTimer};
use rustls::pki_types::CertificateDer;
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::TcpListener;
use tokio::task::JoinSet;
use tokio_rustls::TlsAcceptor;

use crate::api::{authentication, channel, control, guardian, management, ntfy, pages};
use crate::http::peer::PeerCertificate;
use crate::http::refusal::Refusal;
use crate::server::middleware::pass;
use crate::tenant::Tenant;

const HANDSHAKE_DEADLINE: Duration = Duration::from_secs(10);
/// Longer than clients keep an idle connection, so that they close it first.
const IDLE_DEADLINE: Duration = Duration::from_secs(120);

pub(crate) async fn run(listener: TcpListener, tls: Option<TlsAcceptor>, tenant: Arc<Tenant>) {
    let router = Router::new()
        .merge(authentication::routes())
        .merge(guardian::routes())
        .merge(management::routes())
        .merge(pages::routes(&tenant))
        .merge(channel::routes())
        .merge(ntfy::routes())
        .merge(control::routes(&tenant))
        .fallback(async || Refusal::oauth(404, "not_found", "There is no such route"))
        .method_not_allowed_fallback(async |method: Method| {
            Refusal::oauth(
                405,
                "method_not_allowed",
                format!("This route does not take {method}"),
            )
        })
        .with_state(tenant.clone());
    // Dropping the set, when the sandbox stops, closes every connection.
    let mut connections = JoinSet::new();
    let early = tenant.clone();
    connections.spawn(async move { drop(early.token_key().await) });
    loop {
        let Ok((socket, _)) = listener.accept().await else {
            // Out of file descriptors, most likely: let some connections end.
            tokio::time::sleep(Duration::from_millis(50)).await;
            continue;
        };
        while connections.try_join_next().is_some() {}
        let _ = socket.set_nodelay(true);
        let (tls, tenant, router) = (tls.clone(), tenant.clone(), router.clone());
        connections.spawn(async move {
            let Some(tls) = tls else {
                return connection(socket, None, tenant, router).await;
            };
            if let Ok(Ok(socket)) =
                tokio::time::timeout(HANDSHAKE_DEADLINE, tls.accept(socket)).await
            {
                let peer = socket
                    .get_ref()
                    .1
                    .peer_certificates()
                    .and_then(|chain| chain.first().cloned());
                connection(socket, peer, tenant, router).await;
            }
        });
    }
}

async fn connection(
    socket: impl AsyncRead + AsyncWrite + Unpin,
    peer: Option<CertificateDer<'static>>,
    tenant: Arc<Tenant>,
    router: Router,
) {
    let service = hyper::service::service_fn(|mut request: hyper::Request<_>| {
        request
            .extensions_mut()
            .insert(PeerCertificate(peer.clone()));
        pass(tenant.clone(), router.clone(), request)
    });
    let mut server = hyper::server::conn::http1::Builder::new();
    server
        .timer(TokioTimer::new())
        .header_read_timeout(IDLE_DEADLINE)
        .max_buf_size(64 * 1024);
    // A peer that hangs up is its own business.
    let _ = server.serve_connection(TokioIo::new(socket), service).await;
}
