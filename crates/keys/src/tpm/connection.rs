//! The kernel's TPM device, or a software TPM's socket.

use std::fs::OpenOptions;
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::PathBuf;
use std::time::Duration;

use crate::error::{Error, Fault};

/// The one that the kernel shares among programs.
const DEVICE: &str = "/dev/tpmrm0";
/// Making an RSA key takes some TPMs a minute. The kernel has its own limits.
const PATIENCE: Option<Duration> = Some(Duration::from_secs(120));

pub(super) trait Connection: Read + Write {}

impl<T: Read + Write> Connection for T {}

#[derive(Clone, Debug)]
pub(super) enum Address {
    Device(PathBuf),
    #[cfg(unix)]
    Socket(PathBuf),
    /// On loopback only.
    Port(u16),
    Unknown(String),
}

impl Address {
    pub(super) fn of(tcti: Option<&str>) -> Self {
        let tcti = tcti.filter(|it| !it.is_empty()).unwrap_or("device");
        let (kind, settings) = tcti.split_once(':').unwrap_or((tcti, ""));
        let setting = |name: &str| settings.split(',').find_map(|pair| pair.strip_prefix(name));
        let is_local = matches!(setting("host="), None | Some("localhost" | "127.0.0.1"));
        match (
            kind,
            setting("path="),
            setting("port=").unwrap_or("2321").parse(),
        ) {
            ("device", ..) if !settings.is_empty() => Self::Device(settings.into()),
            // That daemon shares the same TPM.
            ("device" | "tabrmd", ..) => Self::Device(DEVICE.into()),
            #[cfg(unix)]
            ("swtpm", Some(path), _) => Self::Socket(path.into()),
            ("swtpm", None, Ok(port)) if is_local => Self::Port(port),
            _ => Self::Unknown(tcti.into()),
        }
    }

    pub(super) fn connect(&self) -> Result<Box<dyn Connection>, Error> {
        self.open().map_err(|error| {
            let place = match self {
                Self::Device(path) => path.display().to_string(),
                #[cfg(unix)]
                Self::Socket(path) => path.display().to_string(),
                Self::Port(port) => format!("port {port}"),
                Self::Unknown(tcti) => tcti.clone(),
            };
            let next = match error.kind() {
                io::ErrorKind::PermissionDenied => {
                    "Add your user to the group that owns it, usually tss, and log in again"
                }
                _ => "Check that this machine has a TPM 2.0, and that it is turned on",
            };
            Error::new(
                Fault::Unavailable,
                format!("No TPM can be reached at {place}: {error}. {next}."),
            )
        })
    }

    fn open(&self) -> io::Result<Box<dyn Connection>> {
        match self {
            // A command would overwrite the start of a plain file.
            Self::Device(path) if path.is_file() => Err(io::Error::other("it is not a device")),
            Self::Device(path) => Ok(Box::new(
                OpenOptions::new().read(true).write(true).open(path)?,
            )),
            #[cfg(unix)]
            Self::Socket(path) => {
                let socket = std::os::unix::net::UnixStream::connect(path)?;
                socket.set_read_timeout(PATIENCE)?;
                Ok(Box::new(socket))
            }
            Self::Port(port) => {
                let socket = TcpStream::connect((Ipv4Addr::LOCALHOST, *port))?;
                socket.set_read_timeout(PATIENCE)?;
                Ok(Box::new(socket))
            }
            Self::Unknown(_) => Err(io::Error::other(
                "Assent knows only a device, and swtpm on this machine",
            )),
        }
    }
}
