//! Writes changes to the state folder. One that can't be written is undone, and its request is refused.

use std::sync::Arc;

use serde::Serialize;

use crate::http::refusal::Refusal;
use crate::state::records::Records;
use crate::state::unsaved::{Author, Saved, Unsaved};
use crate::store::folder::Folder;
use crate::tenant::Tenant;

/// Waits until the author's changes are in the state folder, if there is one.
pub(crate) async fn save(tenant: &Arc<Tenant>, author: &Author) -> Result<(), Refusal> {
    let is_all_saved = {
        let records = &mut *tenant.records();
        if tenant.folder.is_none() {
            (*records.users.unsaved(), *records.roles.unsaved()) =
                (Unsaved::default(), Unsaved::default());
            return Ok(());
        }
        records.users.unsaved().is_empty() && records.roles.unsaved().is_empty()
    };
    // Another request may be writing this author's changes right now.
    if is_all_saved && !author.has_changed() {
        return Ok(());
    }
    let tenant = tenant.clone();
    let write = move || {
        if let Some(folder) = &tenant.folder {
            let mut folder = folder.lock();
            write_each(&tenant, &mut folder, |records| &mut records.roles);
            write_each(&tenant, &mut folder, |records| &mut records.users);
        }
    };
    tokio::task::spawn_blocking(write)
        .await
        .map_err(Refusal::internal)?;
    match author.loss() {
        Some(why) => Err(Refusal::internal(format!("{why} The change was not made."))),
        None => Ok(()),
    }
}

/// Fails for as long as the folder can't be written, once a change has been lost to that.
pub(crate) async fn check(tenant: &Arc<Tenant>) -> Result<(), Refusal> {
    let tenant = tenant.clone();
    let check = move || {
        tenant
            .folder
            .as_ref()
            .map_or(Ok(()), |folder| folder.lock().check())
    };
    tokio::task::spawn_blocking(check)
        .await
        .map_err(Refusal::internal)?
        .map_err(Refusal::internal)
}

fn write_each<S: Saved<Item: Serialize>>(
    tenant: &Tenant,
    folder: &mut Folder,
    part: fn(&mut Records) -> &mut S,
) {
    loop {
        let mut records = tenant.records();
        let Some((id, change)) = part(&mut records).unsaved().pop() else {
            return;
        };
        let item = part(&mut records).current(&id).cloned();
        drop(records);
        if let Err(error) = folder.save::<S>(&id, item.as_ref()) {
            part(&mut tenant.records()).undo(&id, change, &error.to_string());
        }
    }
}
