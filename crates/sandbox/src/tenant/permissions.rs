//! What a user may do at an API.

use crate::state::records::Records;
use crate::state::roles::{Permission, Role};
use crate::state::user::User;

/// The scopes that a user holds at an API: the profile's first, and each once.
pub(crate) fn held(records: &Records, user_id: &str, api: &str) -> Vec<String> {
    let Some(user) = records.users.get(user_id) else {
        return Vec::new();
    };
    let mut held = user.profile.permissions.clone();
    for permission in given(records, user).filter(|it| it.resource_server_identifier == api) {
        if !held.contains(&permission.permission_name) {
            held.push(permission.permission_name.clone());
        }
    }
    held
}

/// Those that the Management API gave, directly or through a role. One may come twice.
pub(crate) fn given<'a>(
    records: &'a Records,
    user: &'a User,
) -> impl Iterator<Item = &'a Permission> {
    let through_roles = roles(records, user).flat_map(|role| &role.permissions);
    user.permissions.iter().chain(through_roles)
}

pub(crate) fn roles<'a>(records: &'a Records, user: &'a User) -> impl Iterator<Item = &'a Role> {
    user.roles.iter().filter_map(|id| records.roles.get(id))
}
