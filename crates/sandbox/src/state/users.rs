use std::collections::BTreeMap;

use crate::config::profile::{Profile, USER_ID_LIMIT};
use crate::http::refusal::Refusal;
use crate::state::devices::Device;
use crate::state::unsaved::{Saved, Unsaved};
use crate::state::user::{Origin, User};

const USER_LIMIT: usize = 100_000;

/// Every user, and whose each device is.
#[derive(Default)]
pub(crate) struct Users {
    by_id: BTreeMap<String, User>,
    owners: BTreeMap<String, String>,
    unsaved: Unsaved<User>,
}

impl Users {
    /// The users of a config, and those that were stored. The config has the say on its own users'
    /// profiles, unless a test has replaced one.
    pub(crate) fn new(profiles: &[Profile], stored: Vec<User>, now: i64) -> Self {
        let mut users = Self::default();
        for user in stored {
            users.put_changed(user, |user| {
                if user.origin == Origin::Config {
                    (user.profile, user.origin) =
                        (Profile::bare(&user.profile.user_id), Origin::Enrollment);
                }
            });
        }
        for profile in profiles {
            let user = users.remove(&profile.user_id);
            users.put_changed(
                user.unwrap_or(User::unlisted(&profile.user_id, now)),
                |user| {
                    if user.origin != Origin::Api {
                        (user.profile, user.origin) = (profile.clone(), Origin::Config);
                    }
                },
            );
        }
        users.unsaved = Unsaved::default();
        users
    }

    /// Goes back to the config's users.
    pub(crate) fn reset(&mut self, profiles: &[Profile], now: i64) {
        let mut unsaved = std::mem::take(&mut self.unsaved);
        for (id, user) in &self.by_id {
            unsaved.note(id, Some(user));
        }
        *self = Self {
            unsaved,
            ..Self::new(profiles, Vec::new(), now)
        };
    }

    pub(crate) fn get(&self, id: &str) -> Option<&User> {
        self.by_id.get(id)
    }

    /// In the order of their ids.
    pub(crate) fn all(&self) -> impl Iterator<Item = &User> {
        self.by_id.values()
    }

    pub(crate) fn by_email(&self, address: &str) -> impl Iterator<Item = &User> {
        self.all()
            .filter(move |user| user.profile.email().as_deref() == Some(address))
    }

    pub(crate) fn device(&self, id: &str) -> Option<&Device> {
        let owner = self.get(self.owners.get(id)?)?;
        owner.devices.iter().find(|device| device.id == id)
    }

    /// In the order of their ids.
    pub(crate) fn devices(&self) -> impl Iterator<Item = &Device> {
        self.owners.keys().filter_map(|id| self.device(id))
    }

    /// The devices that get a user's pushes.
    pub(crate) fn devices_of(&self, user_id: &str) -> impl Iterator<Item = &Device> {
        self.get(user_id)
            .into_iter()
            .flat_map(User::confirmed_devices)
    }

    /// Changes a user, who is made first if there is none.
    pub(crate) fn change_or_add<T>(
        &mut self,
        id: &str,
        now: i64,
        change: impl FnOnce(&mut User) -> T,
    ) -> Result<T, Refusal> {
        let user = match self.remove(id) {
            Some(user) => user,
            None if !(1..=USER_ID_LIMIT).contains(&id.len()) => {
                return Err(Refusal::invalid("user_id must have 1 to 300 bytes"));
            }
            None if self.by_id.len() >= USER_LIMIT => {
                return Err(Refusal::invalid(
                    "The sandbox has 100,000 users already. Delete some, or reset it",
                ));
            }
            None => User::unlisted(id, now),
        };
        Ok(self.put_changed(user, change))
    }

    /// `None` if there is no such user.
    pub(crate) fn change<T>(&mut self, id: &str, change: impl FnOnce(&mut User) -> T) -> Option<T> {
        let user = self.remove(id)?;
        Some(self.put_changed(user, change))
    }

    pub(crate) fn change_device(&mut self, id: &str, change: impl FnOnce(&mut Device)) {
        if let Some(owner) = self.owners.get(id).cloned() {
            self.change(&owner, |user| {
                user.devices.iter_mut().find(|it| it.id == id).map(change)
            });
        }
    }

    /// It is saved with the next change, since a write for each answer would slow a load run.
    pub(crate) fn note_answer(&mut self, device_id: &str, now: i64) {
        let owner = self
            .owners
            .get(device_id)
            .and_then(|id| self.by_id.get_mut(id));
        let mut devices = owner.into_iter().flat_map(|user| &mut user.devices);
        if let Some(device) = devices.find(|device| device.id == device_id) {
            device.last_auth = Some(now);
        }
    }

    pub(crate) fn remove(&mut self, id: &str) -> Option<User> {
        let user = self.take_out(id)?;
        self.unsaved.note(id, Some(&user));
        Some(user)
    }

    fn put_changed<T>(&mut self, mut user: User, change: impl FnOnce(&mut User) -> T) -> T {
        let result = change(&mut user);
        if !user.is_empty() {
            // One who was here before has been noted by `remove`.
            self.unsaved.note(&user.profile.user_id, None);
            self.put_in(user);
        }
        result
    }

    fn take_out(&mut self, id: &str) -> Option<User> {
        let user = self.by_id.remove(id)?;
        for device in &user.devices {
            self.owners.remove(&device.id);
        }
        Some(user)
    }

    fn put_in(&mut self, user: User) {
        let id = user.profile.user_id.clone();
        let devices = user.devices.iter();
        self.owners
            .extend(devices.map(|device| (device.id.clone(), id.clone())));
        self.by_id.insert(id, user);
    }
}

impl Saved for Users {
    type Item = User;
    const FOLDER: &str = "users";

    fn unsaved(&mut self) -> &mut Unsaved<User> {
        &mut self.unsaved
    }

    fn current(&self, id: &str) -> Option<&User> {
        self.get(id)
    }

    fn restore(&mut self, id: &str, user: Option<User>) {
        self.take_out(id);
        if let Some(user) = user {
            self.put_in(user);
        }
    }
}
