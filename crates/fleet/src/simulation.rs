use assent_device::{Device, Error, KeyKind, Link, Lock, Options, Trust};
use tokio::sync::{mpsc, oneshot};

use crate::enroll::Enroller;
use crate::fleet::Fleet;
use crate::respond::Handled;
use crate::rules::Rules;

/// A sandbox's links for users who have no device. Each request waits until its sender is dropped.
pub type Invitations = mpsc::Receiver<(String, oneshot::Sender<()>)>;

/// A fleet in a temporary home, which makes a device whenever a sandbox wants one.
pub struct Simulation {
    enroller: Enroller,
    _fleet: Fleet,
    _home: tempfile::TempDir,
}

impl Simulation {
    /// Starts with no devices, and reports what becomes of each request.
    pub async fn start(
        trust: Trust,
        rules: Rules,
    ) -> Result<(Self, mpsc::UnboundedReceiver<Handled>), Error> {
        let (home, mut options) = (assent_practice::temporary_home()?, Options::default());
        options.trust = trust.clone();
        let device = Device::new(home.path(), options);
        device.set_lock(Lock::File).await?;
        let enroller = Enroller::new(device.clone(), trust, KeyKind::Es256, None);
        let (fleet, reports) = Fleet::start(device, rules, Default::default());
        Ok((
            Self {
                enroller,
                _fleet: fleet,
                _home: home,
            },
            reports,
        ))
    }

    /// Enrolls from each invitation, until there are no more.
    pub async fn accept(&self, mut invitations: Invitations, failed: impl Fn(Error)) {
        while let Some((uri, _done)) = invitations.recv().await {
            if let Err(error) = async { self.enroller.link(Link::parse(&uri)?).await }.await {
                failed(error);
            }
        }
    }
}
