use assent_device::Error;

use crate::args::account::Which;
use crate::context::Context;
use crate::io::output::note;

pub(super) async fn run(context: &Context, which: Which) -> Result<(), Error> {
    let (device, account) = which.find(context).await?;
    if let Some(offset) = device.check_clock(&account.id).await? {
        note(format_args!(
            "warning: a server last found this machine's clock {} seconds off, so the code may be refused. Let the system set its time.",
            offset.abs()
        ));
    }
    let code = device.code(&account.id).await?;
    context.result(&code, &code.code)
}
