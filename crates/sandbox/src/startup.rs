//! The steps of starting a sandbox.

use std::net::{Ipv4Addr, SocketAddr};
use std::path::PathBuf;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use rustls::pki_types::ServerName;
use tempfile::TempDir;
use tokio::net::TcpListener;
use tokio_rustls::TlsAcceptor;
use url::Url;

use crate::crypto::keys::{InternalKey, TokenKey};
use crate::crypto::rsa_key;
use crate::error::Error;
use crate::options::Options;
use crate::server::tls;
use crate::state::roles::Roles;
use crate::state::users::Users;
use crate::store::folder::Folder;
use crate::store::identity::Identity;
use crate::tenant::Kept;

/// `usual_port` stands in for port 0.
pub(crate) async fn listen(
    mut address: SocketAddr,
    usual_port: u16,
) -> Result<(TcpListener, SocketAddr), Error> {
    let is_usual = address.port() == 0 && usual_port != 0;
    if is_usual {
        address.set_port(usual_port);
    }
    let cant_listen = |error| {
        if is_usual {
            Error::PortTaken(address, error)
        } else {
            Error::Listen(address, error)
        }
    };
    let listener = TcpListener::bind(address).await.map_err(cant_listen)?;
    let address = listener.local_addr().map_err(cant_listen)?;
    Ok((listener, address))
}

pub(crate) fn acceptor(
    identity: &Identity,
    url: &Url,
    address: SocketAddr,
    more: &[String],
) -> Result<TlsAcceptor, Error> {
    if let Some(name) = more
        .iter()
        .find(|name| ServerName::try_from(name.as_str()).is_err())
    {
        return Err(Error::Name(name.clone()));
    }
    let host = url.host_str().unwrap_or_default().trim_matches(['[', ']']);
    let names = [&[host.to_owned(), address.ip().to_string()], more].concat();
    tls::acceptor(&identity.authority, names).map_err(|error| Error::Tls(error.to_string()))
}

pub(crate) fn temporary_ca_file(identity: &Identity) -> Result<(PathBuf, TempDir), Error> {
    let write = || {
        let folder = tempfile::Builder::new()
            .prefix("assent-sandbox-")
            .tempdir()?;
        let file = folder.path().join("ca.pem");
        std::fs::write(&file, &identity.authority.certificate)?;
        Ok((file, folder))
    };
    write().map_err(|error: std::io::Error| Error::Tls(error.to_string()))
}

/// With a folder, it reads what is there, and only then saves the identity, whole.
pub(crate) fn keep(mut identity: Identity, folder: Option<Folder>) -> Result<Kept, Error> {
    let mut kept = Kept {
        internal_key: InternalKey(identity.internal_key.clone()),
        token_key: None,
        users: Vec::new(),
        roles: Vec::new(),
        folder,
    };
    if let Some(folder) = &kept.folder {
        let der = match &identity.token_key {
            Some(stored) => BASE64
                .decode(stored)
                .map_err(|error| folder.damaged_identity(&error))?,
            None => rsa_key::generate().map_err(|error| Error::Refused(error.to_string()))?,
        };
        kept.token_key =
            Some(TokenKey::from_pkcs1(&der).map_err(|why| folder.damaged_identity(&why))?);
        (kept.users, kept.roles) = (folder.all::<Users>()?, folder.all::<Roles>()?);
        identity.token_key = Some(BASE64.encode(der));
        folder.save_identity(&identity)?;
    }
    Ok(kept)
}

pub(crate) fn public_url(options: &Options, mut address: SocketAddr) -> Result<Url, Error> {
    if address.ip().is_unspecified() {
        address.set_ip(Ipv4Addr::LOCALHOST.into());
    }
    let scheme = if options.tls { "https" } else { "http" };
    let host = if options.as_localhost {
        format!("localhost:{}", address.port())
    } else {
        address.to_string()
    };
    let text = options
        .url
        .clone()
        .unwrap_or_else(|| format!("{scheme}://{host}"));
    let is_origin = |url: &Url| matches!(url.scheme(), "http" | "https") && url.path() == "/";
    Url::parse(&text)
        .ok()
        .filter(is_origin)
        .ok_or(Error::Url(text))
}
