//! Adding devices to a fleet, and clearing it away.

use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use assent_device::{
    Account, Device, EnrollOptions, Error, ErrorKind, KeyKind, Link, Remedy, Secret, Trust, input,
};
use assent_net::Http;
use futures_util::{StreamExt, stream};
use reqwest::Method;
use serde::Deserialize;
use serde::de::DeserializeOwned;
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
    is_stopped: Arc<AtomicBool>,
}

/// What came of doing one thing for many devices.
#[derive(Debug, Default)]
pub struct Tally {
    /// For how many it was done.
    pub done: usize,
    /// For how many there was no need.
    pub skipped: usize,
    /// Why it failed for the others.
    pub failures: Vec<Error>,
}

#[derive(Deserialize)]
struct Invitation {
    uri: String,
}

#[derive(Deserialize)]
struct Listed {
    id: String,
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
        Self {
            device,
            http: Http::new(trust),
            options,
            sandbox,
            is_stopped: Arc::default(),
        }
    }

    /// Enrolls one device from a link.
    pub async fn link(&self, link: Link) -> Result<Account, Error> {
        Ok(self
            .device
            .enroll(link, self.options.clone())
            .await?
            .account)
    }

    /// Enrolls one device for a user of the sandbox.
    pub async fn user(&self, user_id: &str) -> Result<Account, Error> {
        let body = json!({"user_id": user_id});
        let invitation: Invitation = self
            .control(Method::POST, "/sandbox/enrollments", Some(body), "ticket")
            .await?;
        self.link(Link::parse(&invitation.uri)?).await
    }

    /// Enrolls a device for each of these users for whom the sandbox knows none of this home's. The
    /// fleet's devices that the sandbox has forgotten, as at a restart, are removed.
    pub async fn users(&self, mut users: Vec<String>, progress: impl Fn()) -> Result<Tally, Error> {
        // Read first, so that a device that enrolls meanwhile is not taken for forgotten.
        let accounts = self.device.accounts().await?;
        let listed: Vec<Listed> = self
            .control(Method::GET, "/sandbox/devices", None, "list of devices")
            .await?;
        let known: HashSet<String> = listed.into_iter().map(|device| device.id).collect();
        for account in devices_at(&accounts, &self.sandbox()?.0)? {
            if !known.contains(&account.id) {
                self.device.remove_locally(&account.id).await?;
            }
        }
        let present: HashSet<&String> = accounts
            .iter()
            .filter(|account| is_the_fleets(account) && known.contains(&account.id))
            .filter_map(|account| account.user_id.as_ref())
            .collect();
        let wanted = users.len();
        users.retain(|user| !present.contains(user));
        let skipped = wanted - users.len();
        (0..skipped).for_each(|_| progress());
        let one = async |user: String| self.user(&user).await.map(drop);
        Ok(Tally {
            skipped,
            ..each(self.until_stopped(users).map(one), progress).await
        })
    }

    /// Enrolls a device from each link. Each failure names its line.
    pub async fn links(&self, links: Vec<(usize, Link)>, progress: impl Fn()) -> Tally {
        let one = async |(line, link)| {
            self.link(link)
                .await
                .map(drop)
                .map_err(|error| error.and(&format!("(Line {line}.)")))
        };
        each(self.until_stopped(links).map(one), progress).await
    }

    /// Lets the enrollments that are under way finish, and starts no more.
    pub fn stop(&self) {
        self.is_stopped.store(true, Ordering::Relaxed);
    }

    fn until_stopped<T>(&self, items: Vec<T>) -> impl Iterator<Item = T> {
        items
            .into_iter()
            .take_while(|_| !self.is_stopped.load(Ordering::Relaxed))
    }

    fn sandbox(&self) -> Result<&(String, Option<Secret>), Error> {
        let message = "This fleet knows no sandbox. Give a uri, or start it with one.";
        self.sandbox
            .as_ref()
            .ok_or_else(|| Error::new(ErrorKind::Usage, message).with_remedy(Remedy::NameSandbox))
    }

    async fn control<T: DeserializeOwned>(
        &self,
        method: Method,
        path: &str,
        body: Option<Value>,
        wanted: &str,
    ) -> Result<T, Error> {
        let (base, token) = self.sandbox()?;
        let mut url = assent_net::base_url(base)?;
        url.set_path(path);
        let mut request = self.http.start(method, &url).await?;
        if let Some(body) = body {
            request = request.json(&body);
        }
        if let Some(token) = token {
            request = request.bearer_auth(token.expose());
        }
        let reply = Http::send(request).await?;
        serde_json::from_slice(&reply.body).ok().filter(|_| reply.status == 200).ok_or_else(|| {
            let body: Value = serde_json::from_slice(&reply.body).unwrap_or_default();
            let why = body["error_description"].as_str().unwrap_or("it may not be a sandbox");
            let status = reply.status;
            let message = format!(
                "{base} gave no {wanted} (HTTP {status}): {why}. Check the URL and the control token."
            );
            Error::new(ErrorKind::Refused, message).with_remedy(Remedy::GiveSandboxToken)
        })
    }
}

/// The accounts that the fleet enrolled with the tenant at this domain or base URL.
pub fn devices_at<'a>(accounts: &'a [Account], domain: &str) -> Result<Vec<&'a Account>, Error> {
    let wanted = tenant(&assent_net::authority(&assent_net::base_url(domain)?));
    let is_there = |account: &Account| {
        account
            .host
            .as_deref()
            .is_some_and(|host| tenant(host) == wanted)
    };
    Ok(accounts
        .iter()
        .filter(|account| is_the_fleets(account) && is_there(account))
        .collect())
}

fn is_the_fleets(account: &Account) -> bool {
    account.name.as_deref() == Some(NAME)
}

/// One spelling for a tenant's hosts: `localhost` is 127.0.0.1, and Auth0's devices use a `.guardian` host.
fn tenant(host: &str) -> String {
    match host.strip_prefix("localhost") {
        Some(port) if port.is_empty() || port.starts_with(':') => format!("127.0.0.1{port}"),
        _ if host.ends_with(".auth0.com") => host.replacen(".guardian.", ".", 1),
        _ => host.into(),
    }
}

/// Reads a link or a ticket from each line, with the line's number. All are read before any is spent.
pub fn read_links(text: &str, domain: Option<&str>) -> Result<Vec<(usize, Link)>, Error> {
    let read = |(number, line): (usize, &str)| match input::link(line.as_bytes(), domain) {
        Ok(link) => Ok((number, link)),
        Err(error) => Err(Error::new(error.kind(), format!("line {number}: {error}"))),
    };
    let lines = (1..).zip(text.lines().map(str::trim));
    let lines: Vec<_> = lines
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
        .collect();
    if lines.is_empty() {
        return Err(Error::new(
            ErrorKind::BadLink,
            "It holds no link. Put a link or a ticket on each line.",
        ));
    }
    lines.into_iter().map(read).collect()
}

/// Unenrolls the fleet's devices or, with `locally`, only destroys their keys.
pub async fn clean(
    device: &Device,
    locally: bool,
    progress: impl Fn(usize),
) -> Result<Tally, Error> {
    let mut accounts = device.accounts().await?;
    accounts.retain(is_the_fleets);
    let count = accounts.len();
    let one = async |it: Account| {
        if locally {
            device.remove_locally(&it.id).await
        } else {
            device.unenroll(&it.id).await
        }
    };
    Ok(each(accounts.into_iter().map(one), || progress(count)).await)
}

async fn each(
    jobs: impl Iterator<Item: Future<Output = Result<(), Error>>>,
    progress: impl Fn(),
) -> Tally {
    let mut results = std::pin::pin!(stream::iter(jobs).buffer_unordered(AT_ONCE));
    let mut tally = Tally::default();
    while let Some(result) = results.next().await {
        match result {
            Ok(()) => tally.done += 1,
            Err(error) => tally.failures.push(error),
        }
        progress();
    }
    tally
}
