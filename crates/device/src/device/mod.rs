//! All that a device can do.

#[cfg(feature = "backup")]
mod backup;
mod codes;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use assent_guardian::{Link, Push};
use assent_net::Secret;
use async_compat::Compat;
use tokio::sync::mpsc;

use crate::accounts::account::{Account, AccountChange};
use crate::accounts::adopt::adoption::Adoption;
use crate::accounts::enroll::options::{EnrollOptions, Enrolled};
use crate::accounts::tokens::FcmSetup;
use crate::accounts::{adopt, clock, enroll, manage, pins, remove, tokens};
use crate::activity::detach;
use crate::asker_home::AskerHome;
use crate::context::{Context, Status};
use crate::delivery::fcm;
use crate::doctor::check::{Check, Topic};
use crate::error::Error;
use crate::history::entry::HistoryEntry;
use crate::history::{list, retention};
use crate::home::kind::{Lock, LockKind};
use crate::home::preferences::Preferences;
use crate::home::records::Records;
use crate::inbox::Inbox;
use crate::inbox::event::Event;
use crate::key_stores::offers::{self, KeyStoreOffer};
use crate::options::Options;
use crate::requests::approval::{Approval, Proof};
use crate::requests::request::Request;
use crate::requests::{answer, fetch};
use crate::settings::Settings;
use crate::{doctor, owner, settings};

/// A device with its accounts in one home folder. Clones are the same device.
///
/// Any number of processes may use one home at once. The home is made when it is first written,
/// and unlocked when it is first read, unless that takes a person. An app with screens is easier to
/// build on a [`Session`](crate::Session).
///
/// Any future here may be dropped. One that only reads then stops, and one that has begun to change the
/// home, or to send an answer, goes on to its end.
#[derive(Clone)]
pub struct Device {
    pub(crate) context: Arc<Context>,
}

impl Device {
    /// Touches nothing yet.
    pub fn new(home: impl Into<PathBuf>, options: Options) -> Self {
        Self {
            context: Arc::new(Context::new(home.into(), options)),
        }
    }

    /// A device in a temporary folder. Its work can outlast whoever holds it, so the device itself deletes
    /// the folder, once the last of that work has ended.
    #[doc(hidden)]
    pub fn throwaway(options: Options) -> Result<Self, Error> {
        Ok(Self {
            context: Arc::new(Context::throwaway(options)?),
        })
    }

    /// The part of the home that asks.
    #[doc(hidden)]
    pub fn asker(&self) -> AskerHome {
        AskerHome(self.context.clone())
    }

    /// The home folder.
    pub fn home(&self) -> &Path {
        self.context.home()
    }

    /// Whether there is a home, and whether it must be unlocked.
    pub async fn status(&self) -> Result<Status, Error> {
        self.run(self.context.status()).await
    }

    /// Unlocks a home that has a passphrase. A wrong one fails even if the home is unlocked.
    pub async fn unlock(&self, passphrase: Secret) -> Result<(), Error> {
        self.change_home(|context| async move { owner::unlock(&context, passphrase).await })
            .await
    }

    /// Unlocks a home that has [`Lock::BiometricKey`], if they agree.
    pub async fn unlock_with_biometrics(&self) -> Result<(), Error> {
        self.change_home(|context| async move { owner::unlock_with_biometrics(&context).await })
            .await
    }

    /// Demands what unlocking would: this passphrase, a biometric check, or nothing.
    pub async fn check_owner(&self, passphrase: Option<Secret>) -> Result<(), Error> {
        self.run(owner::check_and_remember(&self.context, passphrase))
            .await
    }

    /// Wipes the home's keys from memory. Unless it needs a person, the next use fetches them again.
    pub async fn lock(&self) {
        let context = self.context.clone();
        // It fails only if the runtime is shutting down.
        let _ = detach(async move {
            context.lock().await;
            context.revisions.send_replace(());
            Ok(())
        })
        .await;
    }

    /// Lets go of the home's lock and of every connection, as iOS demands before it suspends an app.
    /// It first waits for each answer or change that is under way, which a server can hold up until its
    /// deadline. Until [`Self::resume`], inboxes rest and other calls fail with [`Cause::Paused`](crate::Cause::Paused).
    pub async fn pause(&self) {
        let context = self.context.clone();
        context.activity.set_paused(true);
        context.revisions.send_replace(());
        // As above.
        let _ = detach(async move {
            context.release().await;
            Ok(())
        })
        .await;
    }

    /// Ends a pause. Inboxes connect again, and what waited still does.
    pub fn resume(&self) {
        self.context.resume();
        self.context.revisions.send_replace(());
    }

    /// Makes the home with this lock. A home that is there keeps its own, which is given.
    pub async fn create_home(&self, lock: Lock) -> Result<LockKind, Error> {
        self.change_home(|context| async move { owner::create(&context, lock).await })
            .await
    }

    /// Changes how the home's key is kept, and seals everything anew with new keys. It demands what
    /// [`Self::check_owner`] does. If there is no home, it makes one.
    pub async fn change_lock(
        &self,
        lock: Lock,
        passphrase: Option<Secret>,
    ) -> Result<LockKind, Error> {
        self.change_home(
            |context| async move { owner::change_lock(&context, lock, passphrase).await },
        )
        .await
    }

    /// Destroys every account, all history and the lock. It works on a locked or damaged home, and
    /// tells no server. Files that are not Assent's stay.
    pub async fn reset(&self) -> Result<(), Error> {
        self.change_home(|context| async move { context.reset().await })
            .await
    }

    /// Adds the account that a link is for. A ticket is spent only once it is known that pushes can
    /// arrive and that the home can be written. From then on the account is stored even if the home
    /// locks, or this future is dropped. Its recovery code would then be lost, which
    /// [`Session::enroll`](crate::Session::enroll) prevents.
    pub async fn enroll(&self, link: Link, options: EnrollOptions) -> Result<Enrolled, Error> {
        let enrolled = Compat::new(Box::pin(enroll::enroll(&self.context, link, options))).await;
        self.back_up_if_due().await;
        enrolled
    }

    /// Makes an account of an enrollment that one of Auth0's Guardian SDKs made, once its server has
    /// confirmed the device and the key. Nothing changes there, so the old SDK goes on working. Adopting
    /// it again gives the same account.
    pub async fn adopt(&self, adoption: Adoption) -> Result<Account, Error> {
        self.change_accounts(|context| async move { adopt::adopt(&context, adoption).await })
            .await
    }

    /// Every account, in the person's order. Those that have a [`Account::problem`] come last.
    pub async fn accounts(&self) -> Result<Vec<Account>, Error> {
        self.run(manage::list(&self.context)).await
    }

    /// The account with this id. Failing that, the only one with this label, `issuer:user`, user,
    /// issuer or device name, in either case.
    pub async fn find(&self, account: &str) -> Result<Account, Error> {
        self.run(manage::find(&self.context, account)).await
    }

    /// Changes how an account looks and behaves on this device.
    pub async fn change(&self, id: &str, change: AccountChange) -> Result<Account, Error> {
        let id = id.to_owned();
        self.change_accounts(|context| async move { manage::change(&context, &id, change).await })
            .await
    }

    /// Moves an account to this place in the list, counting from 0.
    pub async fn move_to(&self, id: &str, place: usize) -> Result<(), Error> {
        let id = id.to_owned();
        self.change_accounts(|context| async move { manage::move_to(&context, &id, place).await })
            .await
    }

    /// Sets the device's name on the server.
    pub async fn rename(&self, id: &str, name: &str) -> Result<Account, Error> {
        let id = id.to_owned();
        let name = name.to_owned();
        self.change_home(|context| async move { manage::rename(&context, &id, &name).await })
            .await
    }

    /// Removes the device from the server, then destroys the account's key. It succeeds if the
    /// server has already forgotten the device. If the server can't confirm, the account stays.
    ///
    /// privacyIDEA and eduMFA have no such call. The key is destroyed, and the server's administrator
    /// must delete the token. An account that only makes codes goes to [the trash](Self::trash).
    pub async fn unenroll(&self, id: &str) -> Result<(), Error> {
        let id = id.to_owned();
        self.change_accounts(|context| async move { remove::unenroll(&context, &id).await })
            .await
    }

    /// Destroys an account's key without telling its server, which goes on listing the device. If
    /// the key's store is out of reach, the key stays there, and a warning is logged.
    pub async fn remove_locally(&self, id: &str) -> Result<(), Error> {
        let id = id.to_owned();
        self.change_accounts(|context| async move { remove::remove_locally(&context, &id).await })
            .await
    }

    /// Tries the PIN of an account's token once. If it is right, it serves every account on that token
    /// until [`Self::lock`].
    pub async fn give_pin(&self, id: &str, pin: Secret) -> Result<(), Error> {
        let id = id.to_owned();
        self.change_home(|context| async move { pins::give(&context, &id, pin).await })
            .await
    }

    /// Says that [`Options::pin`] is for this account's token, though other accounts have others.
    #[doc(hidden)]
    pub async fn mean_pin_for(&self, id: &str) -> Result<(), Error> {
        self.run(pins::mean(&self.context, id)).await
    }

    /// Whether an account has a token whose PIN is not on hand. It calls nothing.
    pub fn lacks_pin(&self, account: &Account) -> bool {
        pins::is_missing(&self.context, account)
    }

    /// Fails if an account has a token that is not there, or whose PIN is not on hand.
    pub async fn check_token(&self, id: &str) -> Result<(), Error> {
        self.run(pins::check(&self.context, id)).await
    }

    /// Where this machine could keep a new account's key.
    pub async fn key_stores(&self) -> Result<Vec<KeyStoreOffer>, Error> {
        self.run(offers::list(
            &self.context.key_stores,
            &self.context.options.pkcs11_modules,
        ))
        .await
    }

    /// Asks an account's server for the time, so that [`Self::code`] goes by it. If it has no server
    /// or no answer comes, and the last server that answered found the local clock wrong, this gives
    /// how many seconds that server was ahead.
    pub async fn check_clock(&self, id: &str) -> Result<Option<i64>, Error> {
        self.run(clock::check(&self.context, id)).await
    }

    /// Fetches a push's consent and builds its review. It answers nothing.
    ///
    /// If the consent can't be fetched, the review says so and the request can only be rejected.
    /// It fails if the account is unknown or the request has expired.
    pub async fn review(&self, push: Push) -> Result<Request, Error> {
        self.run(fetch::review(&self.context, push.into())).await
    }

    /// Checks that a request may be approved: its details could be shown, it has not expired, and
    /// the proof, or the biometric check, is right. The third wrong code rejects the request. Only the
    /// server can judge a choice, and one that it refuses rejects the request in [`Self::approve`].
    pub async fn approval(&self, request: &Request, proof: Proof) -> Result<Approval, Error> {
        answer::approval(&self.context, request, proof, std::future::pending()).await
    }

    /// Signs and sends an approval. `Ok` means that the server confirmed it.
    pub async fn approve(&self, approval: Approval) -> Result<HistoryEntry, Error> {
        answer::approve(&self.context, approval).await
    }

    /// Signs and sends a rejection. `Ok` means that the server confirmed it.
    pub async fn reject(
        &self,
        request: &Request,
        reason: Option<&str>,
    ) -> Result<HistoryEntry, Error> {
        answer::reject(&self.context, request, reason).await
    }

    /// Every answer that is kept, newest first.
    pub async fn history(&self) -> Result<Vec<HistoryEntry>, Error> {
        self.run(list::history(&self.context)).await
    }

    /// Destroys all history.
    pub async fn clear_history(&self) -> Result<(), Error> {
        self.change_home(|context| async move { list::clear(&context).await })
            .await
    }

    /// The settings.
    pub async fn settings(&self) -> Result<Settings, Error> {
        self.run(settings::settings(&self.context)).await
    }

    /// Stores the settings, and destroys the history that a server agrees is too old. Turning
    /// `confirm_each_approval` off takes the same proof, or it would guard nothing.
    pub async fn set_settings(
        &self,
        settings: Settings,
        passphrase: Option<Secret>,
    ) -> Result<(), Error> {
        self.change_home(|context| async move {
            retention::set_settings(&context, settings, passphrase).await
        })
        .await
    }

    /// How the app looks. It can be read while the home is locked. If their file is damaged, they
    /// are the defaults, and [`Self::preferences_problem`] says so.
    pub fn preferences(&self) -> Preferences {
        Preferences::load(self.home()).unwrap_or_default()
    }

    /// Why [`Self::preferences`] are not those that were stored.
    pub fn preferences_problem(&self) -> Option<Error> {
        Preferences::load(self.home()).err()
    }

    /// Stores that, in a home that is made if there is none.
    pub async fn set_preferences(&self, preferences: Preferences) -> Result<(), Error> {
        let home = self.home().to_owned();
        let save = move |_: &mut Records<'_>| preferences.save(&home);
        self.change_home(|context| async move { context.update_or_create(save).await })
            .await
    }

    /// Registers with FCM from a `google-services.json` or a Firebase web config. Later enrollments
    /// use that project, and accounts in other projects go on working.
    pub async fn set_up_fcm(&self, config: &str) -> Result<FcmSetup, Error> {
        let config = config.to_owned();
        self.change_home(|context| async move { tokens::set_up_fcm(&context, &config).await })
            .await
    }

    /// The Firebase project that a new account would receive through, if FCM is set up.
    pub async fn fcm_project(&self) -> Result<Option<String>, Error> {
        self.run(fcm::project(&self.context)).await
    }

    /// Looks at the home, each server, each push connection and notifications. If an inbox is
    /// running, pass it: FCM allows a device one connection, so a trial one would cut it off.
    pub async fn diagnose(&self, inbox: Option<&Inbox>) -> Vec<Check> {
        let checks = self
            .run(async { Ok(doctor::diagnose(&self.context, inbox).await) })
            .await;
        checks.unwrap_or_else(|error| vec![Check::failed(Topic::Home, None, error)])
    }

    fn run<T>(
        &self,
        work: impl Future<Output = Result<T, Error>>,
    ) -> impl Future<Output = Result<T, Error>> {
        self.context.activity.run(work)
    }

    /// The same as [`Self::change_home`], for what a backup would hold.
    async fn change_accounts<T, F>(
        &self,
        change: impl FnOnce(Arc<Context>) -> F,
    ) -> Result<T, Error>
    where
        T: Send + 'static,
        F: Future<Output = Result<T, Error>> + Send + 'static,
    {
        self.change_home(|context| {
            let change = Box::pin(change(context.clone()));
            async move {
                let changed = change.await?;
                back_up(&context).await;
                Ok(changed)
            }
        })
        .await
    }

    /// For a change that has been made already.
    async fn back_up_if_due(&self) {
        // It fails only in a pause, and the next change's backup then has this one too.
        let _ = self.change_accounts(|_| async { Ok(()) }).await;
    }

    /// Runs a change to its end, and then has each session look at the home again.
    pub(crate) async fn change_home<T, F>(
        &self,
        change: impl FnOnce(Arc<Context>) -> F,
    ) -> Result<T, Error>
    where
        T: Send + 'static,
        F: Future<Output = Result<T, Error>> + Send + 'static,
    {
        let (revisions, change) = (
            self.context.revisions.clone(),
            Box::pin(change(self.context.clone())),
        );
        let change = async move {
            let result = change.await;
            revisions.send_replace(());
            result
        };
        self.context.activity.finish(change).await
    }
}

#[cfg(feature = "backup")]
async fn back_up(context: &Context) {
    match crate::backup::automatic::catch_up(context).await {
        Err(error) if error.kind() != crate::ErrorKind::Locked => {
            tracing::warn!("The automatic backup failed. {error}")
        }
        _ => {}
    }
}

#[cfg(not(feature = "backup"))]
async fn back_up(_: &Context) {}

/// These stand here so that the inbox need not know the device.
impl Inbox {
    /// Starts listening. Accounts that any process adds or removes later are noticed within a second.
    pub fn start(device: Device) -> (Self, mpsc::UnboundedReceiver<Event>) {
        Self::new(device.context, true, None)
    }

    /// An inbox that has only what is passed to [`Self::deliver`].
    pub fn unconnected(device: Device) -> (Self, mpsc::UnboundedReceiver<Event>) {
        Self::new(device.context, false, None)
    }
}

impl fmt::Debug for Device {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Device").field(&self.home()).finish()
    }
}
