use std::path::{Path, PathBuf};

use assent_device::{Error, ErrorKind, Link, input};
use indicatif::ProgressBar;

use crate::commands::fleet::source::Source;
use crate::commands::fleet::tally::conclude;
use crate::context::Context;
use crate::io::files::read;
use crate::io::signals::finish_despite_interrupt;

#[derive(clap::Args)]
pub(crate) struct Enroll {
    #[command(flatten)]
    source: Source,
    /// How many of the sandbox's users to have a device for
    #[arg(
        long,
        value_name = "N",
        requires = "sandbox",
        required_unless_present = "from"
    )]
    count: Option<u32>,
    /// Those users are this, and then 1 to N
    #[arg(long, value_name = "TEXT", default_value = "auth0|")]
    user_prefix: String,
    /// A file with a link or a ticket on each line
    #[arg(long, value_name = "FILE", conflicts_with = "sandbox")]
    from: Option<PathBuf>,
    /// The domain that issued bare tickets
    #[arg(long, requires = "from")]
    domain: Option<String>,
}

impl Enroll {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let links = self
            .from
            .map(|file| links(&file, self.domain.as_deref()))
            .transpose()?;
        let users: Vec<_> = (1..=self.count.unwrap_or(0))
            .map(|number| format!("{}{number}", self.user_prefix))
            .collect();
        let enroller = self
            .source
            .enroller(context, context.device_with_home().await?)?;
        let count = links.as_ref().map_or(users.len(), Vec::len);
        let bar = ProgressBar::new(count as u64);
        let can_skip = links.is_none();
        let enroll = async {
            match links {
                Some(links) => Ok(enroller.links(links, || bar.inc(1)).await),
                None => enroller.users(users, || bar.inc(1)).await,
            }
        };
        let tally = finish_despite_interrupt(enroll, || enroller.stop()).await?;
        let left = count - tally.done - tally.skipped - tally.failures.len();
        conclude(context, &bar, "enrolled", tally, can_skip)?;
        if left > 0 {
            return Err(Error::new(
                ErrorKind::Other,
                format!("Interrupted, with {left} devices still to enroll."),
            ));
        }
        Ok(())
    }
}

fn links(path: &Path, domain: Option<&str>) -> Result<Vec<(usize, Link)>, Error> {
    read(path, |file| {
        assent_fleet::read_links(&input::text(file, input::TEXT_LIMIT)?, domain)
    })
}
