use std::io::IsTerminal;
use std::time::Duration;

use assent_asker::{Candidate, Pairing};
use assent_device::{Error, ErrorKind, Paired, Secret, input};
use assent_direct::jose::Jwk;
use qrcode::render::unicode::Dense1x2;
use qrcode::{EcLevel, QrCode};
use serde_json::json;

use crate::asking::{approver, plain_name};
use crate::context::Context;
use crate::io::files::read;
use crate::io::output::note;
use crate::io::secrets::{RELAY_TOKEN, from_environment};
use crate::io::signals::interrupted;
use crate::prompt::question::agrees;
use crate::render::approver::Listed;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  assent pair alice --relay https://ntfy.example.com\n\n\
                        A relay's access token comes from ASSENT_RELAY_TOKEN, and its private CA from --ca."
)]
pub(crate) struct Pair {
    /// What to call the person when you ask them
    #[arg(value_parser = name)]
    name: String,
    /// The address of an ntfy server that both sides can reach
    #[arg(long, value_name = "URL")]
    relay: String,
    /// What the device calls this asker [default: this machine's name]
    #[arg(long = "as", value_name = "NAME")]
    asker_name: Option<String>,
    /// Take the first device that answers, without comparing check codes
    #[arg(long)]
    yes: bool,
    /// How long the link lasts
    #[arg(long, value_name = "SECONDS", default_value_t = 600, value_parser = clap::value_parser!(u64).range(1..=86_400))]
    timeout: u64,
    /// Put the relay's access token into the link, where it outlasts the pairing
    #[arg(long)]
    share_token: bool,
    /// At the first pairing: where this home's own key is made, as for `enroll` [default: software]
    #[arg(long, value_name = "STORE")]
    key_store: Option<String>,
}

impl Pair {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let (url, token) = (
            assent_net::base_url(&self.relay)?,
            from_environment(RELAY_TOKEN),
        );
        let ca = context
            .ca_file()
            .map(|path| read(&path, input::ca))
            .transpose()?;
        let home = context.device_with_home().await?.asker();
        let key = home
            .key_or_make(self.key_store.as_deref().map(Into::into))
            .await?;
        let asker = Jwk::from(key.public_key());

        let pairing = Pairing::start(home.relay(url, token.clone(), ca.clone())?, &asker).await?;
        let Candidate {
            approver: device,
            device_name,
        } = self.invite(context, pairing, token).await?;
        let paired = Paired {
            person: device.person,
            device_name,
            key: device.key,
            secret: device.secret,
            relay: device.relay,
            ca,
            paired_at: jiff::Timestamp::now().as_second(),
        };
        let (listed, device) = (Listed::of(&paired, &asker), approver(paired.clone()));
        if self.yes {
            // First, so that a script can ask as soon as its device has enrolled.
            home.add(paired).await?;
            if let Err(error) = device.tell_membership(&key, true).await {
                home.remove(device.key).await?;
                return Err(error.into());
            }
        } else {
            device.tell_membership(&key, true).await?;
            let confirmed = async {
                confirm(context, &listed).await?;
                home.add(paired).await
            };
            if let Err(error) = confirmed.await {
                // Either way, the device can approve nothing.
                let _ = device.tell_membership(&key, false).await;
                return Err(error);
            }
        }
        let Listed {
            name,
            device,
            check_code,
            ..
        } = &listed;
        let done =
            format!("Paired {name}'s device \"{device}\", with the check code {check_code}.");
        context.done(&listed, &done, &done)
    }

    async fn invite(
        &self,
        context: &Context,
        mut pairing: Pairing,
        token: Option<Secret>,
    ) -> Result<Candidate, Error> {
        if token.is_some() && !self.share_token {
            note(format_args!(
                "The link does not hold the relay's access token. Set {RELAY_TOKEN} on the device too or, for the app, give --share-token."
            ));
        }
        pairing.invitation.token = token.filter(|_| self.share_token);
        let asker_name = self.asker_name.clone().or_else(|| whoami::hostname().ok());
        let link = pairing
            .invitation
            .link(&asker_name.unwrap_or_default(), &self.name);
        let (link, stop) = (link.expose(), interrupted());
        let advice =
            "Scan this in Assent, or run `assent enroll LINK` on the device. It works once.";
        context.result(
            &json!({"link": link}),
            format_args!("{}\n{link}\n\n{advice}", picture(link)),
        )?;

        let given_up = async {
            let _ = tokio::time::timeout(Duration::from_secs(self.timeout), stop).await;
        };
        let message =
            "No device answered, and the link no longer works. Run this again for a new one.";
        pairing
            .wait(&self.name, given_up)
            .await?
            .ok_or_else(|| Error::new(ErrorKind::Expired, message))
    }
}

async fn confirm(context: &Context, listed: &Listed) -> Result<(), Error> {
    let Listed {
        name,
        device,
        check_code,
        ..
    } = listed;
    let text = format!("\nThe device \"{device}\" has answered. Check code: {check_code}");
    context.result(&json!({"device": device, "check_code": check_code}), text)?;
    let (question, (sender, answer)) = (
        format!("Does {name}'s device show the same code?"),
        tokio::sync::oneshot::channel(),
    );
    // Not one of Tokio's threads, which it would wait for at the end.
    std::thread::spawn(move || sender.send(agrees(&question)));
    tokio::select! {
        answer = answer => if answer == Ok(true) { return Ok(()) },
        () = interrupted() => {}
    }
    let message = "The check code was not confirmed, so nothing was paired. If it differed, someone else may have seen the link. A script gives --yes.";
    Err(Error::new(ErrorKind::Denied, message))
}

/// Black on white, whatever the terminal's colours. A link that is too long for one has none.
fn picture(link: &str) -> String {
    let code = QrCode::with_error_correction_level(link, EcLevel::L);
    let drawn = code
        .map(|it| it.render::<Dense1x2>().build())
        .unwrap_or_default();
    match std::io::stdout().is_terminal() {
        true => drawn
            .lines()
            .map(|line| format!("\x1b[30;107m{line}\x1b[0m\n"))
            .collect(),
        false => drawn + "\n",
    }
}

fn name(text: &str) -> Result<String, &'static str> {
    let name = plain_name(text);
    let is_plain = name
        .chars()
        .all(|c| c.is_alphanumeric() || "-_.@+".contains(c));
    match is_plain && (1..=255).contains(&name.len()) {
        true => Ok(name),
        false => Err("give one name, of letters, digits and - _ . @ +"),
    }
}
