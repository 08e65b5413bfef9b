//! Plays a sandbox's users, in the same process but through the real protocol.

use std::path::Path;
use std::sync::Arc;

use assent_device::{
    Device, Error, ErrorKind, KeyKind, Link, Lock, Options, Request, Secret, Trust,
};
use assent_net::Http;
use assent_sandbox::{Call, DeviceView, Done, MailedRequest, Sandbox};
use futures_util::{StreamExt, stream};
use tokio::sync::mpsc::UnboundedReceiver;

use crate::api::ControlApi;
use crate::enroll::Enroller;
use crate::fleet::Fleet;
use crate::mail::{self, HandledMail};
use crate::respond::Handled;
use crate::rules::Rules;

/// Whoever runs a [`Simulation`].
pub trait Observer {
    /// A request, as a person would read it.
    fn text(&self, request: &Request) -> String;
    /// Hears what became of a push. An error ends the simulation.
    fn pushed(&self, handled: &Handled) -> Result<(), Error>;
    /// The same for a mail.
    fn mailed(&self, handled: &HandledMail);
    /// Hears of a device that could not enroll.
    fn failed(&self, error: &Error);
}

/// A fleet that makes a device whenever a sandbox wants one, and reads its mails.
pub struct Simulation<'a> {
    sandbox: &'a Sandbox,
    enroller: Enroller,
    http: Http,
    first_rules: Arc<Rules>,
    fleet: Fleet,
}

impl<'a> Simulation<'a> {
    /// Its devices are kept in the sandbox's state folder, if that is given. Pass what it returns
    /// beside itself to [`Self::serve`].
    pub async fn start(
        sandbox: &'a Sandbox,
        state: Option<&Path>,
        trust: Trust,
        rules: Rules,
    ) -> Result<(Self, UnboundedReceiver<Handled>), Error> {
        let ready = sandbox.ready();
        let mut options = Options::default();
        options.trust = trust.clone();
        let device = match state {
            // A device holds its server's address, so each address has a home.
            Some(state) => {
                let address = ready.url.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
                Device::new(state.join("simulated").join(address), options)
            }
            None => Device::throwaway(options)?,
        };
        device.create_home(Lock::File).await?;
        let accounts = device.accounts().await?.into_iter();
        sandbox.keep_simulated(&accounts.map(|account| account.id).collect::<Vec<_>>());

        let control = (
            ready.url.clone(),
            ready.control_token.clone().map(Secret::from),
        );
        let enroller = Enroller::new(device.clone(), trust.clone(), KeyKind::Es256, Some(control));
        let (fleet, reports) = Fleet::start(device, rules, Default::default());
        let first_rules = fleet.shared.rules.lock().clone();
        let simulation = Self {
            sandbox,
            enroller,
            http: Http::new(trust),
            first_rules,
            fleet,
        };
        Ok((simulation, reports))
    }

    /// Serves the fleet's own API for these devices, on a free port.
    pub async fn control_api(&self) -> Result<ControlApi, Error> {
        let address = (std::net::Ipv4Addr::LOCALHOST, 0).into();
        ControlApi::start(&self.fleet, self.enroller.clone(), address, None).await
    }

    /// Does what the sandbox calls for, and offers it the requests that no rule applies to.
    pub async fn serve(
        &self,
        mut calls: UnboundedReceiver<Call>,
        mut reports: UnboundedReceiver<Handled>,
        observer: &impl Observer,
    ) -> Result<(), Error> {
        let calls = stream::poll_fn(|context| calls.poll_recv(context));
        let reporting = async {
            while let Some(handled) = reports.recv().await {
                if handled.rule.is_none() {
                    self.offer(&handled.request, observer)?;
                }
                observer.pushed(&handled)?;
            }
            Ok(())
        };
        tokio::select! {
            () = calls.for_each_concurrent(None, |call| self.obey(call, observer)) => Ok(()),
            result = reporting => result,
        }
    }

    async fn obey(&self, call: Call, observer: &impl Observer) {
        match call {
            Call::Enroll(link, done) => {
                let enrolled = async { self.enroller.link(Link::parse(&link)?).await }.await;
                finish(done, enrolled.inspect_err(|error| observer.failed(error)));
            }
            Call::Mail(mail) => observer.mailed(&self.read(&mail).await),
            Call::Answer {
                id,
                approves: true,
                done,
                ..
            } => {
                finish(
                    done,
                    self.fleet
                        .shared
                        .inbox
                        .approve(&id, Default::default())
                        .await,
                );
            }
            Call::Answer {
                id, reason, done, ..
            } => {
                finish(
                    done,
                    self.fleet.shared.inbox.reject(&id, reason.as_deref()).await,
                );
            }
            Call::SetRules(text, done) => finish(done, self.set_rules(&text)),
            Call::Reset(done) => finish(done, self.reset().await),
        }
    }

    fn offer(&self, request: &Request, observer: &impl Observer) -> Result<(), Error> {
        let review = serde_json::value::to_raw_value(request.review());
        let view = DeviceView {
            id: request.id().into(),
            text: observer.text(request),
            review: review.map_err(|error| Error::new(ErrorKind::Other, error.to_string()))?,
        };
        self.sandbox
            .offer(request.challenge().unwrap_or_default(), Some(view));
        Ok(())
    }

    async fn read(&self, mail: &MailedRequest) -> HandledMail {
        let rules = self.fleet.shared.rules.lock().clone();
        let handled = mail::follow_rules(&self.http, &rules, mail).await;
        if handled.rule.is_none() {
            self.sandbox.offer(&mail.challenge, None);
        }
        handled
    }

    fn set_rules(&self, text: &str) -> Result<(), Error> {
        let rules = Rules::parse(text)?;
        rules
            .warnings()
            .iter()
            .for_each(|warning| tracing::warn!("The new rules: {warning}."));
        *self.fleet.shared.rules.lock() = Arc::new(rules);
        Ok(())
    }

    async fn reset(&self) -> Result<(), Error> {
        *self.fleet.shared.rules.lock() = self.first_rules.clone();
        let device = &self.fleet.shared.device;
        for account in device.accounts().await? {
            device.remove_locally(&account.id).await?;
        }
        Ok(())
    }
}

fn finish<T>(done: Done, result: Result<T, Error>) {
    // Whoever called may have hung up.
    let _ = done.send(result.map(drop).map_err(|error| error.to_string()));
}
