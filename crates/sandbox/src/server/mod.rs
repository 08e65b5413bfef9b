//! Sockets, TLS, and what every request passes through.

mod cors;
mod middleware;
pub(crate) mod serve;
pub(crate) mod tls;
