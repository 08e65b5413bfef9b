//! Adding devices to a fleet, and clearing it away.

use assent_device::{Account, Device, EnrollOptions, Error, ErrorKind, KeyKind, Link, Secret, Trust, input};
use assent_net::Http;
use futures_util::{StreamExt, stream};
use serde_json::{Value, json};

/// Marks a device as the fleet's, so that cleaning up leaves any other account alone.
const NAME: &str = "Assent fleet";
const AT_ONCE: usize = 8;

/// How a fleet's devices enroll.
#[derive(Clone, Debug)]
pub struct Enroller {
    device: Device,
    http: Http,
    options: EnrollOptions,
    sandbox: Option<(String, Option<Secret>)>,
}

impl Enroller {
    /// `sandbox` is the URL and control token of a sandbox that can invite any user.
    pub fn new(
        device: Device,
        trust: Trust,
        key: KeyKind,
        sandbox: Option<(String, Option<Secret>)>,
    ) -> Self {
        let mut options = EnrollOptions::default();
        (options.name, options.key, options.shares_stream) = (Some(NAME.into()), key, true);
        Self { device, http: Http::new(trust), options, sandbox }
    }

    /// Enrolls one device from a link.
    pub async fn link(&self, link: Link) -> Result<Account, Error> {
        Ok(self.device.enroll(link, self.options.clone()).await?.account)
    }

    /// Enrolls one device for a user of the sandbox.
    pub async fn user(&self, user_id: &str) -> Result<Account, Error> {
        let missing = || {
            Error::new(
                ErrorKind::Usage,
                "This fleet knows no sandbox. Give a uri, or start it with --sandbox.",
            )
        };
        let (base, token) = self.sandbox.as_ref().ok_or_else(missing)?;
        let mut url = assent_net::base_url(base)?;
        url.set_path("/sandbox/enrollments");
        let request = self.http.request(reqwest::Method::POST, &url)?.json(&json!({"user_id": user_id}));
        let reply =
            Http::send(token.iter().fold(request, |request, token| request.bearer_auth(token.expose())))
                .await?;
        let body: Value = serde_json::from_slice(&reply.body).unwrap_or_default();
        let uri = body["uri"].as_str().ok_or_else(|| {
            let why = body["error_description"].as_str().unwrap_or("it may not be a sandbox");
            Error::new(
                ErrorKind::Refused,
                format!(
                    "{base} gave no ticket (HTTP {}): {why}. Check the URL and ASSENT_SANDBOX_TOKEN.",
                    reply.status
                ),
            )
        })?;
        self.link(Link::parse(uri)?).await
    }

    /// Enrolls a device for each of these users that has none yet, and gives the failures.
    pub async fn users(&self, users: Vec<String>, progress: impl Fn()) -> Result<Vec<Error>, Error> {
        let host = self
            .sandbox
            .as_ref()
            .map(|(url, _)| assent_net::base_url(url))
            .transpose()?
            .as_ref()
            .map(assent_net::authority);
        let here = self.device.accounts().await?.into_iter().filter(|account| account.host == host);
        let present: std::collections::HashSet<_> = here.filter_map(|account| account.user_id).collect();
        let one = async |user: String| {
            if present.contains(&user) { Ok(()) } else { self.user(&user).await.map(drop) }
        };
        Ok(each(users, one, progress).await)
    }

    /// Enrolls a device from each link, and gives the failures. Each names its line.
    pub async fn links(&self, links: Vec<(usize, Link)>, progress: impl Fn()) -> Vec<Error> {
        let one = async |(line, link)| {
            self.link(link).await.map(drop).map_err(|error| error.and(&format!("(Line {line}.)")))
        };
        each(links, one, progress).await
    }
}

/// Reads a link or a ticket from each line, with the line's number. All are read before any is spent.
pub fn read_links(text: &str, domain: Option<&str>) -> Result<Vec<(usize, Link)>, Error> {
    let read = |(number, line): (usize, &str)| match input::link(line.as_bytes(), domain) {
        Ok(link) => Ok((number, link)),
        Err(error) => Err(Error::new(error.kind(), format!("line {number}: {error}"))),
    };
    let lines = (1..).zip(text.lines().map(str::trim));
    let lines: Vec<_> = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#')).collect();
    if lines.is_empty() {
        return Err(Error::new(ErrorKind::BadLink, "It holds no link. Put a link or a ticket on each line."));
    }
    lines.into_iter().map(read).collect()
}

/// Unenrolls the fleet's devices or, with `locally`, only destroys their keys. Gives how many there
/// were, and the failures.
pub async fn clean(
    device: &Device,
    locally: bool,
    progress: impl Fn(usize),
) -> Result<(usize, Vec<Error>), Error> {
    let mut accounts = device.accounts().await?;
    accounts.retain(|account| account.name.as_deref() == Some(NAME));
    let count = accounts.len();
    let one = async |it: Account| {
        if locally { device.remove_locally(&it.id).await } else { device.unenroll(&it.id).await }
    };
    Ok((count, each(accounts, one, || progress(count)).await))
}

async fn each<T>(
    items: Vec<T>,
    one: impl AsyncFn(T) -> Result<(), Error>,
    progress: impl Fn(),
) -> Vec<Error> {
    let results = stream::iter(items).map(|item| one(item)).buffer_unordered(AT_ONCE).inspect(|_| progress());
    results.filter_map(async |result| result.err()).collect().await
}
