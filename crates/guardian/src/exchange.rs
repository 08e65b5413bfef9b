//! One request to a server, carried through a wrong clock, a busy server and a dropped connection.

use std::time::Duration;

use assent_net::{Error as NetworkError, Http, Reply, ServerClocks};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;

use reqwest::{Method, RequestBuilder};
use url::Url;

use crate::clock::Clock;
use crate::error::Error;
use crate::jwt::Jwt;
use crate::reply::{self, Confirms};
use crate::server::Server;

const RETRIES: u32 = 3;
const FIRST_PAUSE: Duration = Duration::from_millis(200);
/// The most time spent waiting between the tries of one request.
const PATIENCE: Duration = Duration::from_secs(15);

#[derive(Clone, Debug)]
pub(crate) struct Exchange {
    pub(crate) http: Http,
    pub(crate) clock: Clock,
    pub(crate) server_clocks: ServerClocks,
}

/// A request that did not succeed.
pub(crate) struct Failure {
    pub(crate) error: Error,
    /// Why the server may have acted all the same. `None` only if every try either never left, or was
    /// refused by Guardian itself.
    pub(crate) doubt: Option<Doubt>,
    /// Whether the server itself said that it has no such record.
    pub(crate) is_no_record: bool,
}

/// What came of a try, in place of Guardian's own word.
pub(crate) enum Doubt {
    /// No reply, or a server's failure.
    Silence(String),
    /// Something on the way replied for itself, as a proxy or a hotel's page does.
    Stranger(String),
}

impl Exchange {
    pub(crate) fn offset(&self, server: &Server) -> Option<i64> {
        self.server_clocks.offset(server.as_str())
    }

    /// Sends what `finish` makes of a request and the token, which is signed for the server's time.
    /// `Ok` is the body of a 2xx that `confirms` accepts.
    pub(crate) async fn call(
        &self,
        server: &Server,
        method: Method,
        url: &Url,
        mut token: Option<&mut Jwt>,
        confirms: Confirms,
        finish: impl Fn(RequestBuilder, String) -> RequestBuilder,
    ) -> Result<Vec<u8>, Failure> {
        let (mut retries, mut waited, mut clock_corrected, mut doubt) =
            (0, Duration::ZERO, false, None);
        loop {
            let offset = self.offset(server).unwrap_or(0);
            let sent = async {
                let request = self.start(method.clone(), url).await?;
                let signed = match &mut token {
                    Some(token) => token.at(self.clock.now() + offset).await?,
                    None => String::new(),
                };
                self.send(server, finish(request, signed)).await
            };
            let sent = sent.await;
            if !matches!(doubt, Some(Doubt::Silence(_))) {
                doubt = Doubt::about(&sent, server).or(doubt);
            }
            let (error, pause) = match sent {
                Ok(reply) if (200..300).contains(&reply.status) => {
                    return match confirms(&reply) {
                        Ok(()) => Ok(reply.body),
                        Err(why) => Err(Failure::new(Error::BadReply(why), doubt)),
                    };
                }
                Ok(reply) if reply.status == 429 || reply.status >= 500 => {
                    let retry_after = reply.retry_after.map(|pause| pause.as_secs());
                    (
                        Error::Unavailable {
                            status: reply.status,
                            retry_after,
                        },
                        reply.retry_after,
                    )
                }
                Ok(reply) => {
                    let moved = self.server_clocks.has_moved(server.as_str(), offset);
                    if moved && !clock_corrected && matches!(reply.status, 400 | 401 | 403) {
                        tracing::debug!(
                            "the local clock is wrong; signing again with the server's time"
                        );
                        clock_corrected = true;
                        token.iter_mut().for_each(|token| token.forget());
                        continue;
                    }
                    let is_no_record = reply::says_no_record(&reply);
                    return Err(Failure {
                        error: reply::refusal(&reply),
                        doubt,
                        is_no_record,
                    });
                }
                Err(error @ Error::Network(NetworkError::Dropped { .. })) => (error, None),
                Err(error) => return Err(Failure::new(error, doubt)),
            };
            let pause = pause.unwrap_or(FIRST_PAUSE * 2u32.pow(retries));
            waited += pause;
            if retries == RETRIES || waited > PATIENCE {
                return Err(Failure::new(error, doubt));
            }
            retries += 1;
            tokio::time::sleep(pause).await;
        }
    }

    pub(crate) async fn start(&self, method: Method, url: &Url) -> Result<RequestBuilder, Error> {
        let client = concat!(
            r#"{"name":"Assent","version":""#,
            env!("CARGO_PKG_VERSION"),
            r#""}"#
        );
        Ok(self
            .http
            .start(method, url)
            .await?
            .header("Auth0-Client", BASE64URL.encode(client)))
    }

    /// A single try. Whatever the status, it learns the server's time.
    pub(crate) async fn send(
        &self,
        server: &Server,
        request: RequestBuilder,
    ) -> Result<Reply, Error> {
        let reply = Http::send(request).await?;
        self.server_clocks
            .learn(server.as_str(), &reply, self.clock.now());
        Ok(reply)
    }
}

impl Failure {
    fn new(error: Error, doubt: Option<Doubt>) -> Self {
        Self {
            error,
            doubt,
            is_no_record: false,
        }
    }
}

impl Doubt {
    fn about(sent: &Result<Reply, Error>, server: &Server) -> Option<Self> {
        let in_its_place = |status| format!("HTTP {status} came in its place");
        match sent {
            Ok(reply) if reply::is_a_refusal(reply) => None,
            Ok(reply) if reply.status >= 500 => Some(Self::Silence(in_its_place(reply.status))),
            Ok(Reply { status, .. })
            | Err(Error::Network(NetworkError::Redirect { status, .. })) => {
                Some(Self::Stranger(in_its_place(*status)))
            }
            Err(Error::Network(error)) if error.may_have_arrived() => Some(Self::Silence(format!(
                "the reply from {} was lost",
                server.host()
            ))),
            Err(_) => None,
        }
    }
}
