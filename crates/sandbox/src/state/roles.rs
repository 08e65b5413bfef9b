use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::state::unsaved::{Saved, Unsaved};

#[derive(Default)]
pub(crate) struct Roles {
    by_id: BTreeMap<String, Role>,
    unsaved: Unsaved<Role>,
}

/// A state folder holds this as JSON, so a new field needs a default.
#[derive(Clone, Deserialize, Serialize)]
pub(crate) struct Role {
    pub(crate) id: String,
    pub(crate) name: String,
    pub(crate) description: Option<String>,
    pub(crate) permissions: BTreeSet<Permission>,
}

/// A scope at one API.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Permission {
    pub(crate) resource_server_identifier: String,
    pub(crate) permission_name: String,
}

impl Roles {
    pub(crate) fn new(stored: Vec<Role>) -> Self {
        Self {
            by_id: stored
                .into_iter()
                .map(|role| (role.id.clone(), role))
                .collect(),
            ..Self::default()
        }
    }

    pub(crate) fn get(&self, id: &str) -> Option<&Role> {
        self.by_id.get(id)
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Role> {
        self.by_id.values()
    }

    /// With `None`, it removes the role.
    pub(crate) fn set(&mut self, id: &str, role: Option<Role>) {
        self.unsaved.note(id, self.by_id.get(id));
        self.restore(id, role);
    }

    pub(crate) fn clear(&mut self) {
        for (id, role) in std::mem::take(&mut self.by_id) {
            self.unsaved.note(&id, Some(&role));
        }
    }
}

impl Saved for Roles {
    type Item = Role;
    const FOLDER: &str = "roles";

    fn unsaved(&mut self) -> &mut Unsaved<Role> {
        &mut self.unsaved
    }

    fn current(&self, id: &str) -> Option<&Role> {
        self.get(id)
    }

    fn restore(&mut self, id: &str, role: Option<Role>) {
        match role {
            Some(role) => self.by_id.insert(id.into(), role),
            None => self.by_id.remove(id),
        };
    }
}
