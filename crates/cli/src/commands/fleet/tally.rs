use assent_device::Error;
use assent_fleet::Tally;
use indicatif::ProgressBar;
use serde_json::json;

use crate::context::Context;

pub(super) fn conclude(
    context: &Context,
    bar: &ProgressBar,
    verb: &str,
    tally: Tally,
    can_skip: bool,
) -> Result<(), Error> {
    bar.finish_and_clear();
    let Tally {
        done,
        skipped,
        failures,
    } = tally;
    let mut data = json!({verb: done, "failed": failures.len()});
    let mut text = format!("Devices {verb}: {done}. Failed: {}.", failures.len());
    if can_skip {
        data["skipped"] = skipped.into();
        text += &format!(" Already there: {skipped}.");
    }
    context.result(&data, text)?;
    failures
        .iter()
        .skip(1)
        .take(9)
        .for_each(|error| context.report(error));
    failures.into_iter().next().map_or(Ok(()), Err)
}
