//! A minimal approver on `assent-device` alone. Give it a home and, the first time, a link.
//!
//! ```sh
//! cargo run -p assent-device --example approver -- /tmp/approver 'otpauth://…'
//! ```

use std::error::Error;

use assent_device::{Device, EnrollOptions, Event, Inbox, Link, Options, Proof};

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let device = Device::new(
        arguments.next().ok_or("usage: approver HOME [LINK]")?,
        Options::default(),
    );
    if let Some(link) = arguments.next() {
        let enrolled = device
            .enroll(Link::parse(&link)?, EnrollOptions::default())
            .await?;
        println!("Enrolled as {}.", enrolled.account.id);
        if let Some(code) = enrolled.recovery_code {
            println!(
                "Keep this recovery code: {}",
                assent_device::visible(code.expose())
            );
        }
    }

    let (inbox, mut events) = Inbox::start(device);
    while let Some(event) = events.recv().await {
        let request = match event {
            Event::Request(request) => request,
            Event::Trouble(error) => return Err(error.into()),
            _ => continue,
        };
        // A review's texts are safe to print, and `raw` has every detail.
        let review = request.review();
        println!(
            "{} asks ({:?}):\n{}",
            review.account.label,
            review.source,
            review.raw.as_deref().unwrap_or("a sign-in")
        );
        println!("Approve? [y/N]");
        let Some(line) = tokio::task::spawn_blocking(|| std::io::stdin().lines().next()).await?
        else {
            break;
        };
        let answered = match line?.trim() {
            "y" => inbox.approve(request.id(), Proof::default()).await,
            _ => inbox.reject(request.id(), None).await,
        };
        match answered {
            Ok(entry) => println!("{:?}: {:?}", entry.answer, entry.outcome),
            Err(error) => eprintln!("{error}"),
        }
    }
    Ok(())
}
