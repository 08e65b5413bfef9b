//! A whole back-channel login in one process: a sandbox, an application that asks, and a throwaway
//! device that is asked. `assent demo` and the app's practice request are both this.
//!
//! It joins `assent-sandbox`, `assent-ciba` and `assent-device`, and is not an interface for other
//! programs.
//!
//! ```
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), assent_device::Error> {
//! let practice = assent_practice::Practice::start(|_step| {}).await?;
//! practice.session.approve(&practice.request.request_id(), Default::default()).await?;
//! assert_eq!(practice.tokens().await?.claims["sub"], "auth0|practice");
//! # Ok(()) }
//! ```
#![doc(hidden)]
#![warn(missing_docs)]

use std::time::Duration;

use assent_ciba::{Authentication, Pending, Tokens};
use assent_device::{
    Device, EnrollOptions, Error, ErrorKind, Event, Link, Lock, Request, Session, SessionOptions,
    Trust,
};
use assent_sandbox::{Options, Sandbox};

const USER: &str = "auth0|practice";
const DETAILS: &str = r#"[{"type":"payment_initiation","instructedAmount":{"amount":"24.50","currency":"EUR"},
    "creditorName":"Example Bookshop","creditorAccount":{"iban":"DE36000000000000000000"},
    "remittanceInformationUnstructured":"Order 1042"}]"#;

/// A request that waits for its answer. Once it is dropped and its work has ended, nothing stays behind.
pub struct Practice {
    /// The request, as the device sees it.
    pub request: Request,
    /// Where to answer it.
    pub session: Session,
    application: assent_ciba::Client,
    pending: Pending,
    _sandbox: Sandbox,
}

impl Practice {
    /// Gets as far as the review, and tells each step in English.
    pub async fn start(tell: impl Fn(String)) -> Result<Self, Error> {
        let mut options = Options::default();
        options.interval = 0;
        let sandbox = Sandbox::start(options).await.map_err(sandbox_failure)?;
        let ready = sandbox.ready().clone();
        tell(format!("A sandbox tenant is listening at {}.", ready.url));

        let device = Device::throwaway(Default::default())?;
        device.create_home(Lock::File).await?;
        let account = device
            .enroll(
                Link::parse(&sandbox.enrollment_uri(USER))?,
                EnrollOptions::default(),
            )
            .await?
            .account;
        tell(format!(
            "A throwaway device has enrolled as {}, with a new RSA key.",
            account.id
        ));

        let secret = Authentication::SecretBasic(ready.client_secret.unwrap_or_default().into());
        let application =
            assent_ciba::Client::new(&ready.url, &ready.client_id, secret, Trust::default())
                .map_err(login_failure)?;
        let code = binding_message(&account.id);
        let mut ask = assent_ciba::Request::new(USER, &code);
        ask.audience = Some("https://api.example.com".into());
        ask.authorization_details = Some(DETAILS.into());
        let (sender, mut events) = tokio::sync::mpsc::unbounded_channel();
        let mut options = SessionOptions::default();
        options.events = Some(sender);
        let session = Session::open(device, options);
        session.refresh().await;
        let pending = application.authorize(&ask).await.map_err(login_failure)?;
        tell(format!(
            "An application has asked for a payment, and shows the code {code}."
        ));

        let arrival = async {
            loop {
                if let Event::Request(request) = events.recv().await? {
                    return Some(request);
                }
            }
        };
        let request = tokio::time::timeout(Duration::from_secs(30), arrival)
            .await
            .ok()
            .flatten()
            .ok_or_else(|| {
                Error::new(
                    ErrorKind::TimedOut,
                    "The practice push did not arrive. Check that no firewall blocks loopback.",
                )
            })?;
        tell("The push has arrived, and the device has fetched its details.".into());
        Ok(Self {
            request,
            session,
            application,
            pending,
            _sandbox: sandbox,
        })
    }

    /// What the application gets: verified tokens, or [`ErrorKind::Denied`].
    pub async fn tokens(&self) -> Result<Tokens, Error> {
        self.application
            .wait(&self.pending)
            .await
            .map_err(login_failure)
    }
}

/// An application's failure, as the kind of error that the shells show.
pub fn login_failure(error: assent_ciba::Error) -> Error {
    use assent_ciba::Error as Login;
    let kind = match &error {
        Login::Network(error) => return error.clone().into(),
        Login::Denied => ErrorKind::Denied,
        Login::Expired => ErrorKind::Expired,
        Login::Refused { .. } => ErrorKind::Refused,
        Login::Unavailable { .. } => ErrorKind::ServerBusy,
        Login::IdToken(_) => ErrorKind::BadIdToken,
        Login::BadReply(_) => ErrorKind::BadReply,
        Login::Key => ErrorKind::BadFile,
        _ => ErrorKind::Other,
    };
    Error::new(kind, error.to_string())
}

/// A sandbox's failure, likewise.
pub fn sandbox_failure(error: assent_sandbox::Error) -> Error {
    let kind = match error {
        assent_sandbox::Error::Config { .. } => ErrorKind::BadConfig,
        assent_sandbox::Error::Listen(..) | assent_sandbox::Error::PortTaken(..) => {
            ErrorKind::CantListen
        }
        assent_sandbox::Error::Url(_) | assent_sandbox::Error::Name(_) => ErrorKind::Usage,
        assent_sandbox::Error::State { .. } => ErrorKind::BadFile,
        _ => ErrorKind::Other,
    };
    Error::new(kind, error.to_string())
}

/// Three pairs of digits, from the device's random id.
fn binding_message(device_id: &str) -> String {
    let number = u64::from_str_radix(device_id.trim_start_matches("dev_"), 16).unwrap_or_default();
    format!(
        "{:02}-{:02}-{:02}",
        number % 100,
        number / 100 % 100,
        number / 10_000 % 100
    )
}
