use assent_device::{Device, Error, KeyKind, Link, Lock, Options, Trust};
use assent_net::Http;
use assent_sandbox::{MailedRequest, Simulator};
use futures_util::{StreamExt, stream};
use tokio::sync::{mpsc, oneshot};

use crate::enroll::Enroller;
use crate::fleet::Fleet;
use crate::mail::{self, HandledMail};
use crate::respond::Handled;
use crate::rules::Rules;

/// What a sandbox wants of its simulated users.
pub struct Calls {
    invitations: mpsc::Receiver<(String, oneshot::Sender<()>)>,
    mails: mpsc::UnboundedReceiver<MailedRequest>,
}

/// A fleet in a temporary home, which makes a device whenever a sandbox wants one, and reads its mails.
pub struct Simulation {
    enroller: Enroller,
    http: Http,
    rules: Rules,
    _fleet: Fleet,
    _home: tempfile::TempDir,
}

impl Calls {
    /// Both ends: the sandbox's, and this.
    pub fn new() -> (Simulator, Self) {
        let (invite, invitations) = mpsc::channel(1);
        let (mail, mails) = mpsc::unbounded_channel();
        let simulator = Simulator {
            invitations: invite,
            mails: mail,
        };
        (simulator, Self { invitations, mails })
    }
}

impl Simulation {
    /// Starts with no devices, and reports what becomes of each push.
    pub async fn start(
        trust: Trust,
        rules: Rules,
    ) -> Result<(Self, mpsc::UnboundedReceiver<Handled>), Error> {
        let (home, mut options) = (assent_practice::temporary_home()?, Options::default());
        options.trust = trust.clone();
        let device = Device::new(home.path(), options);
        device.set_lock(Lock::File).await?;
        let enroller = Enroller::new(device.clone(), trust.clone(), KeyKind::Es256, None);
        let (fleet, reports) = Fleet::start(device, rules.clone(), Default::default());
        let simulation = Self {
            enroller,
            http: Http::new(trust),
            rules,
            _fleet: fleet,
            _home: home,
        };
        Ok((simulation, reports))
    }

    /// Enrolls from each invitation and answers each mail, until there are no more.
    pub async fn serve(
        &self,
        mut calls: Calls,
        failed: impl Fn(Error),
        mailed: impl Fn(HandledMail),
    ) {
        let enrolling = async {
            while let Some((uri, _done)) = calls.invitations.recv().await {
                if let Err(error) = async { self.enroller.link(Link::parse(&uri)?).await }.await {
                    failed(error);
                }
            }
        };
        let mails = stream::poll_fn(|context| calls.mails.poll_recv(context));
        let reading = mails.for_each_concurrent(None, async |mail| {
            mailed(mail::follow_rules(&self.http, &self.rules, &mail).await);
        });
        tokio::join!(enrolling, reading);
    }
}
