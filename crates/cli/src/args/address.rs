use std::net::SocketAddr;

/// An address to listen on, and how it was written.
#[derive(Clone, Copy)]
pub(crate) struct Address {
    pub(crate) socket: SocketAddr,
    pub(crate) is_localhost: bool,
}

pub(crate) fn address(text: &str) -> Result<Address, &'static str> {
    let socket = text.replace("localhost:", "127.0.0.1:").parse();
    let socket = socket.map_err(|_| "give an IP address and a port, such as 127.0.0.1:8080")?;
    Ok(Address {
        socket,
        is_localhost: text.starts_with("localhost:"),
    })
}
