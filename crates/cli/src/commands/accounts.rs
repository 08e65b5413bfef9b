use assent_device::Error;

use crate::args::group::Group;
use crate::context::Context;
use crate::io::output::note;
use crate::render::enrolled::key_place;
use crate::render::table::table;

pub(super) async fn run(context: &Context, group: Group) -> Result<(), Error> {
    let mut accounts = context.device().await?.accounts().await?;
    if accounts.is_empty() && !context.json {
        note("There are no accounts yet. Add one with `assent enroll`.");
        return Ok(());
    }
    accounts.retain(|account| group.has(account));
    for problem in accounts
        .iter()
        .filter_map(|account| account.problem.as_ref())
    {
        note(format_args!("warning: {problem}"));
    }
    let or_dash = |text: &Option<String>| text.clone().unwrap_or_else(|| "-".into());
    let rows = accounts.iter().map(|it| {
        [
            it.id.clone(),
            format!(
                "{}{}",
                it.label,
                if it.problem.is_some() {
                    " (can't be used)"
                } else {
                    ""
                }
            ),
            it.user.clone(),
            or_dash(&it.host),
            or_dash(&it.name),
            key_place(it).unwrap_or("-".into()),
        ]
    });
    context.result(
        &accounts,
        table(["ID", "LABEL", "USER", "HOST", "DEVICE NAME", "KEY"], rows),
    )
}
