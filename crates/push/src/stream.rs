//! The sandbox's event stream.

use std::convert::Infallible;
use std::time::Duration;

use assent_net::{Http, Secret};
use tokio::sync::mpsc::Sender;
use tokio::time::timeout;
use url::Url;

use crate::backoff::Backoff;
use crate::event::Event;
use crate::sse::EventReader;

/// The sandbox sends a comment every 15 seconds, so a stream that is quiet for longer is dead.
const SILENCE: Duration = Duration::from_secs(40);

pub(crate) struct Stream {
    http: Http,
    url: Url,
    token: Secret,
    silence: Duration,
}

impl Stream {
    pub(crate) fn new(http: Http, url: Url, token: Secret) -> Self {
        Self {
            http,
            url,
            token,
            silence: SILENCE,
        }
    }

    pub(crate) async fn run(self, events: Sender<Event>) {
        let mut backoff = Backoff::new();
        loop {
            let Err(reason) = self.connection(&events).await;
            if events.send(Event::Disconnected(reason)).await.is_err() {
                return;
            }
            backoff.pause().await;
        }
    }

    async fn connection(&self, events: &Sender<Event>) -> Result<Infallible, String> {
        let host = assent_net::authority(&self.url);
        let silent = |_| format!("The push stream from {host} went silent.");
        let request = self
            .http
            .start(reqwest::Method::GET, &self.url)
            .await
            .map_err(|error| error.to_string())?;
        let request = request
            .bearer_auth(self.token.expose())
            .header("Accept", "text/event-stream");
        let opened = timeout(self.silence, Http::open(request))
            .await
            .map_err(silent)?;
        let mut response = opened.map_err(|error| error.to_string())?;
        match response.status().as_u16() {
            200 => {}
            401 => {
                return Err(format!(
                    "{host} no longer knows this device. Enroll it again."
                ));
            }
            status => return Err(format!("{host} refused the push stream (HTTP {status}).")),
        }
        let kind = response.headers().get("content-type");
        if kind.is_some_and(|kind| !kind.as_bytes().starts_with(b"text/event-stream")) {
            return Err(format!(
                "{host} sent something else in place of the push stream."
            ));
        }
        let tell = async |event| events.send(event).await.map_err(|error| error.to_string());
        tell(Event::Connected).await?;
        let mut reader = EventReader::default();
        while let Ok(Some(chunk)) = timeout(self.silence, response.chunk())
            .await
            .map_err(silent)?
        {
            for push in reader.feed(&chunk) {
                tell(Event::Push(push, Default::default())).await?;
            }
        }
        Err(format!("{host} closed the push stream."))
    }
}

#[cfg(test)]
mod tests {
    use tokio::io::{AsyncReadExt, AsyncWriteExt};

    use super::*;
    use crate::Source;

    #[tokio::test]
    async fn a_stream_that_drops_or_goes_silent_is_opened_again() {
        let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}/", listener.local_addr().unwrap())
            .parse()
            .unwrap();
        tokio::spawn(async move {
            let mut silent = Vec::new();
            for push in ["dropped", "silent", "third"] {
                let (mut socket, _) = listener.accept().await.unwrap();
                assert_ne!(socket.read(&mut [0; 2048]).await.unwrap(), 0);
                socket
                    .write_all(format!("HTTP/1.1 200 OK\r\n\r\ndata: {push}\n\n").as_bytes())
                    .await
                    .unwrap();
                silent.extend((push != "dropped").then_some(socket));
            }
        });
        let stream = Stream::new(Http::new(Default::default()), url, "token".into());
        let stream = Stream {
            silence: Duration::from_secs(1),
            ..stream
        };
        let mut source = Source::spawn(|events| stream.run(events));
        for (push, ending) in [
            ("dropped", "closed"),
            ("silent", "silent"),
            ("third", "closed"),
        ] {
            assert!(matches!(source.next().await, Some(Event::Connected)));
            assert!(
                matches!(source.next().await, Some(Event::Push(bytes, _)) if bytes == push.as_bytes())
            );
            assert!(
                matches!(source.next().await, Some(Event::Disconnected(why)) if why.contains(ending))
            );
        }
    }
}
