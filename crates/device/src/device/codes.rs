//! One-time codes, and the trash.

use crate::accounts::account::{Account, Code};
use crate::accounts::trash::Trashed;
use crate::accounts::{codes, manage, trash};
use crate::device::Device;
use crate::error::Error;

/// One-time codes, and the trash.
impl Device {
    /// An account's current one-time code, by the server's clock if that is known. For
    /// [`CodeKind::Hotp`](crate::CodeKind::Hotp), each call uses one code up.
    pub async fn code(&self, id: &str) -> Result<Code, Error> {
        let code = self.run(codes::code(&self.context, id)).await?;
        if code.counter.is_some() {
            self.back_up_if_due().await;
        }
        Ok(code)
    }

    /// Each account that makes codes, with its current one. It uses no code up, so one that is counted has none.
    pub async fn codes(&self) -> Result<Vec<(Account, Option<Code>)>, Error> {
        self.run(codes::all(&self.context)).await
    }

    /// As [`Self::find`]. Failing that, the only account with codes whose names hold each of these words,
    /// whatever their case and accents.
    pub async fn find_code(&self, words: &str) -> Result<Account, Error> {
        self.run(manage::find_code(&self.context, words)).await
    }

    /// The accounts that only make codes, and were removed in the last 30 days. The latest is first.
    pub async fn trash(&self) -> Result<Vec<Trashed>, Error> {
        Ok(self.run(manage::list_with_trash(&self.context)).await?.1)
    }

    /// As [`Self::find`], in the trash.
    pub async fn find_in_trash(&self, account: &str) -> Result<Account, Error> {
        self.run(manage::find_in_trash(&self.context, account))
            .await
    }

    /// Brings an account back from the trash, as it was.
    pub async fn restore(&self, id: &str) -> Result<Account, Error> {
        let id = id.to_owned();
        self.change_accounts(|context| async move { trash::restore(&context, &id).await })
            .await
    }

    /// Destroys an account that is in the trash, with its secret.
    pub async fn delete_for_good(&self, id: &str) -> Result<(), Error> {
        let id = id.to_owned();
        self.change_home(|context| async move { trash::destroy(&context, &id).await })
            .await
    }
}
