//! The lasting connection over which FCM sends messages.

use std::collections::{HashMap, VecDeque};
use std::convert::Infallible;
use std::net::{SocketAddr, UdpSocket};
use std::time::{Duration, SystemTime};

use prost::Message;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::sync::mpsc;
use tokio::time::{Instant, timeout};
use tokio_rustls::client::TlsStream;

use super::frames::FrameReader;
use super::hosts::Fcm;
use super::registration::Registration;
use super::wire::{Data, Login, LoginReply, Pair, Ping};
use super::{socket, wire};
use crate::backoff::Backoff;
use crate::event::{Event, Receipt};

const DEADLINE: Duration = Duration::from_secs(10);
/// A request lasts five minutes, so a dead connection must be found well within that.
const LONGEST_SILENCE: Duration = Duration::from_secs(60);
const LOOK_EVERY: Duration = Duration::from_secs(2);
const ACKS_REMEMBERED: usize = 100;

pub(crate) struct Receiver {
    fcm: Fcm,
    registration: Registration,
    events: mpsc::Sender<Event>,
    confirmed: (
        mpsc::UnboundedSender<String>,
        mpsc::UnboundedReceiver<String>,
    ),
    /// Told again at each login, in case an ack was lost with its connection.
    acked: VecDeque<String>,
}

struct Connection {
    socket: TlsStream<TcpStream>,
    frames_received: i32,
    /// Each message that is not safely taken yet, and which frame it was.
    untaken: HashMap<String, i32>,
    /// `None` until the login is answered.
    allowed_silence: Option<Duration>,
    heard_at: Instant,
    is_pinged: bool,
}

/// Why a connection ended, in a few words.
type Ending = Box<dyn std::error::Error + Send + Sync>;

impl Receiver {
    pub(crate) fn new(fcm: Fcm, registration: Registration, events: mpsc::Sender<Event>) -> Self {
        Self {
            fcm,
            registration,
            events,
            confirmed: mpsc::unbounded_channel(),
            acked: VecDeque::new(),
        }
    }

    pub(crate) async fn run(mut self) {
        let mut backoff = Backoff::new();
        loop {
            let Err(ending) = self.connection().await;
            let host = self.fcm.mcs[0].host_str().unwrap_or_default();
            let reason = format!("No connection to FCM at {host}: {ending}.");
            if self.events.send(Event::Disconnected(reason)).await.is_err() {
                return;
            }
            backoff.pause().await;
        }
    }

    async fn connection(&mut self) -> Result<Infallible, Ending> {
        let mut connection = self.connect().await?;
        let (mut reader, mut bytes) = (FrameReader::default(), vec![0; 8192]);
        let mut surroundings = Surroundings::of(connection.socket.get_ref().0)?;
        let mut look = tokio::time::interval(LOOK_EVERY);
        look.set_missed_tick_behavior(tokio::time::MissedTickBehavior::Delay);
        loop {
            tokio::select! {
                read = connection.socket.read(&mut bytes) => {
                    reader.feed(&bytes[..read.ok().filter(|length| *length > 0).ok_or("it was dropped")?]);
                    while let Some((tag, message)) = reader.frame()? {
                        self.handle(&mut connection, tag, &message).await?;
                    }
                }
                Some(id) = self.confirmed.1.recv(), if connection.allowed_silence.is_some() => {
                    connection.untaken.remove(&id);
                    self.acked.truncate(ACKS_REMEMBERED - 1);
                    self.acked.push_front(id.clone());
                    connection.send(&wire::ack(id)).await?;
                }
                _ = look.tick() => {
                    surroundings.check(SystemTime::now())?;
                    connection.check_alive().await?;
                }
            }
        }
    }

    async fn connect(&self) -> Result<Connection, Ending> {
        let socket = socket::open(&self.fcm).await?;
        let id = self.registration.android_id;
        let login = Login {
            id: format!("chrome-{}", wire::CHROME_VERSION),
            domain: "mcs.android.com".into(),
            user: id.to_string(),
            resource: id.to_string(),
            auth_token: self.registration.security_token.expose().into(),
            device_id: format!("android-{id:x}"),
            settings: vec![Pair {
                name: "new_vc".into(),
                value: "1".into(),
            }],
            received_persistent_ids: self.acked.iter().cloned().collect(),
            use_rmq2: true,
            auth_service: 2,
            network_type: 1,
        };
        let mut connection = Connection {
            socket,
            frames_received: 0,
            untaken: HashMap::new(),
            allowed_silence: None,
            heard_at: Instant::now(),
            is_pinged: false,
        };
        connection
            .send(&[vec![wire::VERSION], wire::frame(wire::LOGIN, &login)].concat())
            .await?;
        Ok(connection)
    }

    async fn handle(
        &self,
        connection: &mut Connection,
        tag: u8,
        message: &[u8],
    ) -> Result<(), Ending> {
        connection.frames_received = connection.frames_received.saturating_add(1);
        (connection.heard_at, connection.is_pinged) = (Instant::now(), false);
        match tag {
            wire::PING => connection.ping(wire::PING_ACK).await?,
            wire::LOGIN_REPLY => {
                let reply = LoginReply::decode(message)?;
                if let Some(error) = reply.error.filter(|error| error.code != 0) {
                    self.events.send(Event::Refused).await?;
                    return Err(format!(
                        "it refused this device's credentials (code {})",
                        error.code
                    )
                    .into());
                }
                let asked = reply
                    .heartbeat
                    .filter(|it| it.interval_ms > 0)
                    .map(|it| Duration::from_millis(it.interval_ms as u64));
                connection.allowed_silence =
                    Some(asked.unwrap_or(LONGEST_SILENCE).min(LONGEST_SILENCE));
                self.events.send(Event::Connected).await?;
            }
            wire::DATA => {
                let Ok(data) = Data::decode(message) else {
                    return Ok(());
                };
                let id = Some(data.persistent_id.clone()).filter(|id| !id.is_empty());
                connection
                    .untaken
                    .extend(id.clone().map(|id| (id, connection.frames_received)));
                let receipt = Receipt(id.map(|id| (self.confirmed.0.clone(), id)));
                match self.registration.keys.decrypt(&data) {
                    Some(push) => self.events.send(Event::Push(push, receipt)).await?,
                    // Acked all the same, or it would come back for ever.
                    None => {
                        if !data.raw_data.is_empty() {
                            tracing::warn!(
                                "A push from FCM could not be decrypted, and was dropped."
                            );
                        }
                        receipt.confirm();
                    }
                }
            }
            wire::CLOSE | wire::STREAM_ERROR => return Err("the server closed it".into()),
            _ => {}
        }
        Ok(())
    }
}

impl Connection {
    async fn check_alive(&mut self) -> Result<(), Ending> {
        let silent_for = self.heard_at.elapsed();
        if silent_for > self.allowed_silence.unwrap_or_default() + DEADLINE {
            return Err("it went silent".into());
        }
        if !self.is_pinged
            && self
                .allowed_silence
                .is_some_and(|allowed| silent_for > allowed)
        {
            self.is_pinged = true;
            self.ping(wire::PING).await?;
        }
        Ok(())
    }

    /// The count acks every frame up to it, so it stops short of a message that is not taken yet.
    async fn ping(&mut self, tag: u8) -> Result<(), Ending> {
        let last_stream_id_received = self
            .untaken
            .values()
            .min()
            .map_or(self.frames_received, |frame| frame - 1);
        self.send(&wire::frame(
            tag,
            &Ping {
                last_stream_id_received,
            },
        ))
        .await
    }

    async fn send(&mut self, bytes: &[u8]) -> Result<(), Ending> {
        let write = async {
            self.socket.write_all(bytes).await?;
            self.socket.flush().await
        };
        Ok(timeout(DEADLINE, write)
            .await
            .map_err(|_| "it takes no more data")??)
    }
}

/// After sleep or a change of network a connection looks alive, and is not.
struct Surroundings {
    local: SocketAddr,
    peer: SocketAddr,
    looked_at: SystemTime,
}

impl Surroundings {
    fn of(socket: &TcpStream) -> std::io::Result<Self> {
        Ok(Self {
            local: socket.local_addr()?,
            peer: socket.peer_addr()?,
            looked_at: SystemTime::now(),
        })
    }

    fn check(&mut self, now: SystemTime) -> Result<(), &'static str> {
        // Timers stop in sleep, and the wall clock does not.
        if now
            .duration_since(std::mem::replace(&mut self.looked_at, now))
            .is_ok_and(|gap| gap > LOOK_EVERY + DEADLINE)
        {
            return Err("this machine slept");
        }
        // Connecting a UDP socket sends nothing, but shows which address a new connection would use.
        let any = if self.peer.is_ipv4() {
            "0.0.0.0:0"
        } else {
            "[::]:0"
        };
        let Ok(probe) = UdpSocket::bind(any) else {
            return Ok(());
        };
        let route = probe.connect(self.peer).and_then(|()| probe.local_addr());
        if route.is_ok_and(|route| route.ip() == self.local.ip()) {
            Ok(())
        } else {
            Err("the network changed")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sleep_and_a_changed_address_end_a_connection() {
        let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
        let (peer, start) = (listener.local_addr().unwrap(), SystemTime::now());
        let mut surroundings = Surroundings {
            local: peer,
            peer,
            looked_at: start,
        };
        assert_eq!(surroundings.check(start + LOOK_EVERY), Ok(()));
        assert_eq!(
            surroundings.check(start + Duration::from_secs(600)),
            Err("this machine slept")
        );
        surroundings.local.set_ip([127, 0, 0, 9].into());
        assert_eq!(
            surroundings.check(start + Duration::from_secs(602)),
            Err("the network changed")
        );
    }
}
