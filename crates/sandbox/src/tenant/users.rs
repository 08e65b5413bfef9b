//! Who the tenant knows.

use crate::config::profile::Profile;
use crate::http::refusal::Refusal;
use crate::state::user::Origin;
use crate::state::users::Users;
use crate::tenant::Tenant;

/// Makes a user, or replaces the profile of one who exists. Their devices stay.
pub(crate) fn put(tenant: &Tenant, profile: Profile) -> Result<(), Refusal> {
    profile.check().map_err(Refusal::invalid)?;
    let (id, now) = (profile.user_id.clone(), tenant.now());
    tenant.records().users.change_or_add(&id, now, |user| {
        (user.profile, user.origin, user.updated_at) = (profile, Origin::Api, now);
    })
}

/// Until the config lists a user, any id is taken for that of a user who has nothing yet.
pub(crate) fn check_known(tenant: &Tenant, users: &Users, id: &str) -> Result<(), Refusal> {
    let takes_anyone = tenant.options.config.users.is_empty() && !tenant.is_strict();
    if takes_anyone || users.get(id).is_some() {
        Ok(())
    } else {
        Err(unknown().because("no user has this id"))
    }
}

/// Whether this is somebody whom the simulator may play.
pub(crate) fn is_played(tenant: &Tenant, users: &Users, id: &str) -> bool {
    let could_exist = tenant.options.config.users.is_empty() && is_well_formed(id);
    tenant.options.simulator.is_some()
        && (!tenant.is_strict() || could_exist || users.get(id).is_some())
}

pub(crate) fn unknown() -> Refusal {
    Refusal::oauth(400, "unknown_user_id", "User ID is malformed or unknown")
}

/// Auth0's ids are a provider, a bar and a name.
fn is_well_formed(id: &str) -> bool {
    id.split_once('|')
        .is_some_and(|(provider, name)| !provider.is_empty() && !name.is_empty())
}
