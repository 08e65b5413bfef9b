//! Sockets, TLS, and what every request passes through.

mod middleware;
pub(crate) mod serve;
pub(crate) mod tls;
