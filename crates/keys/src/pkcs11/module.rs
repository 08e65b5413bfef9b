//! A loaded module. PKCS #11 has one state for a whole process, so each is loaded once, and stays.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use cryptoki::context::{CInitializeArgs, CInitializeFlags, Pkcs11};
use cryptoki::error::{Error as ModuleError, RvError};
use cryptoki::slot::{Slot, TokenInfo};
use parking_lot::{Mutex, RwLock};

use super::uri::{TokenName, Uri};
use crate::error::{Error, Fault};

/// How long a call waits for another that has the same token.
const PATIENCE: Duration = Duration::from_secs(30);

pub(super) struct Module {
    path: PathBuf,
    /// Written only to start it anew.
    library: RwLock<Pkcs11>,
    /// A login lasts until a token's last session closes, so calls take turns at each token.
    turns: Mutex<HashMap<TokenName, Arc<Mutex<()>>>>,
}

/// A token that is there, for the length of one call.
pub(super) struct Present<'a> {
    pub(super) library: &'a Pkcs11,
    pub(super) slot: Slot,
    pub(super) about: TokenInfo,
}

impl Module {
    pub(super) fn load(path: &Path) -> Result<Arc<Self>, Error> {
        static LOADED: Mutex<BTreeMap<PathBuf, Arc<Module>>> = Mutex::new(BTreeMap::new());
        let unavailable = |why: String| Error::new(Fault::Unavailable, why);
        if cfg!(all(target_os = "linux", target_feature = "crt-static")) {
            return Err(unavailable(
                "This build of Assent is static, and can't load a PKCS #11 module. Use the archive, or one that you build.".into(),
            ));
        }
        let failed = |cause: &dyn std::fmt::Display| {
            unavailable(format!(
                "The PKCS #11 module {} can't be loaded: {cause}. Check its path, and that it is installed.",
                path.display()
            ))
        };
        // Two paths to one file are one library.
        let file = std::fs::canonicalize(path).map_err(|error| failed(&error))?;
        let mut loaded = LOADED.lock();
        if let Some(module) = loaded.get(&file) {
            return Ok(module.clone());
        }
        let library = Pkcs11::new(path).map_err(|error| failed(&error))?;
        initialize(&library).map_err(|error| failed(&error))?;
        let module = Arc::new(Self {
            path: path.into(),
            library: library.into(),
            turns: Mutex::default(),
        });
        loaded.insert(file, module.clone());
        Ok(module)
    }

    /// The tokens that are there now and fit the address.
    pub(super) fn list(&self, uri: &Uri) -> Vec<TokenName> {
        self.restart_if_idle();
        let found = self
            .library
            .try_read_for(PATIENCE)
            .map(|library| matching(&library, uri));
        found
            .iter()
            .flatten()
            .map(|(_, about)| name_of(about))
            .collect()
    }

    /// Runs a job with this token to itself.
    pub(super) fn with<T>(
        &self,
        name: &TokenName,
        job: impl FnOnce(Present<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let unavailable = |state| {
            Error::new(
                Fault::Unavailable,
                format!(
                    "The hardware token \"{}\" {state}, and try again.",
                    name.label
                ),
            )
        };
        let busy = || unavailable("is still busy. Take it out, put it back in");
        let turn = self.turns.lock().entry(name.clone()).or_default().clone();
        let _turn = turn.try_lock_for(PATIENCE).ok_or_else(busy)?;
        let uri = Uri::of(&self.path, name);
        let library = || self.library.try_read_for(PATIENCE).ok_or_else(busy);
        if matching(&*library()?, &uri).is_empty() {
            self.restart_if_idle();
        }
        let library = library()?;
        let (slot, about) = matching(&library, &uri)
            .pop()
            .ok_or_else(|| unavailable("is not there. Plug it in"))?;
        let result = job(Present {
            library: &library,
            slot,
            about,
        });
        drop(library);
        if result
            .as_ref()
            .is_err_and(|error| matches!(error.fault, Fault::Unavailable | Fault::Gone))
        {
            self.restart_if_idle();
        }
        result
    }

    /// Some modules see that a token has come or gone only when they start.
    fn restart_if_idle(&self) {
        if let Some(library) = self.library.try_write() {
            // If either fails, no token is found, and the next call tries again.
            let _ = library.clone().finalize();
            let _ = initialize(&library);
        }
    }
}

fn initialize(library: &Pkcs11) -> Result<(), ModuleError> {
    match library.initialize(CInitializeArgs::new(CInitializeFlags::OS_LOCKING_OK)) {
        Err(ModuleError::Pkcs11(RvError::CryptokiAlreadyInitialized, _)) => Ok(()),
        other => other,
    }
}

/// A slot that fails hides no other.
fn matching(library: &Pkcs11, uri: &Uri) -> Vec<(Slot, TokenInfo)> {
    let fits =
        |wanted: &Option<String>, found: &str| wanted.as_deref().is_none_or(|it| it == found);
    let slots = library
        .get_slots_with_token()
        .unwrap_or_default()
        .into_iter();
    let tokens = slots.filter_map(|slot| Some((slot, library.get_token_info(slot).ok()?)));
    tokens
        .filter(|(_, about)| {
            about.token_initialized()
                && fits(&uri.token, about.label())
                && fits(&uri.serial, about.serial_number())
                && fits(&uri.manufacturer, about.manufacturer_id())
                && fits(&uri.model, about.model())
        })
        .collect()
}

fn name_of(about: &TokenInfo) -> TokenName {
    TokenName {
        label: about.label().into(),
        serial: about.serial_number().into(),
    }
}
