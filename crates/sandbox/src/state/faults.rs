use serde::{Deserialize, Serialize};

use crate::http::refusal::Refusal;

const FAULT_LIMIT: usize = 100;
const LONGEST_DELAY_MS: u64 = 600_000;

#[derive(Default)]
pub(crate) struct Faults(pub(crate) Vec<Fault>);

/// Something that goes wrong on purpose.
#[derive(Clone, Deserialize, Serialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Fault {
    pub(crate) fault: FaultKind,
    /// Strikes requests whose path holds this text, such as `/oauth/token`. Push faults take none.
    route: Option<String>,
    /// For `status`: 400 to 599.
    pub(crate) status: Option<u16>,
    /// For `status`: the `Retry-After` header, in seconds.
    pub(crate) retry_after: Option<u64>,
    /// For `delay` and `late_push`.
    pub(crate) delay_ms: Option<u64>,
    /// How many more times it strikes. With none, until it is cleared.
    times: Option<u64>,
    /// Strikes only every nth time.
    every: Option<u64>,
    #[serde(skip)]
    matched: u64,
}

/// `drop` closes the connection before the request is handled, and `drop_reply` after.
#[derive(Clone, Copy, PartialEq, Deserialize, Serialize, utoipa::ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum FaultKind {
    Status,
    Delay,
    Drop,
    DropReply,
    LostPush,
    LatePush,
    DoubledPush,
}

impl Faults {
    pub(crate) fn add(&mut self, fault: Fault) -> Result<(), Refusal> {
        let delays = matches!(fault.fault, FaultKind::Delay | FaultKind::LatePush);
        let problem = if fault.strikes_pushes() == fault.route.is_some() {
            "route is required, except for a push fault, which takes none"
        } else if fault.fault == FaultKind::Status
            && !fault.status.is_some_and(|it| (400..600).contains(&it))
        {
            "status must be from 400 to 599"
        } else if delays && fault.delay_ms.is_none_or(|delay| delay > LONGEST_DELAY_MS) {
            "delay_ms must be from 0 to 600000"
        } else if fault.times == Some(0) || fault.every == Some(0) {
            "times and every must be at least 1"
        } else if self.0.len() == FAULT_LIMIT {
            "there are 100 faults already; clear them with DELETE /sandbox/faults"
        } else {
            self.0.push(fault);
            return Ok(());
        };
        Err(Refusal::invalid(problem))
    }

    pub(crate) fn for_route(&mut self, path: &str) -> Option<Fault> {
        self.strike(|fault| {
            fault
                .route
                .as_ref()
                .is_some_and(|route| path.contains(route))
        })
    }

    pub(crate) fn for_push(&mut self) -> Option<Fault> {
        self.strike(Fault::strikes_pushes)
    }

    fn strike(&mut self, applies: impl Fn(&Fault) -> bool) -> Option<Fault> {
        let fault = self
            .0
            .iter_mut()
            .filter(|fault| applies(fault))
            .find_map(|fault| {
                fault.matched += 1;
                (fault.matched % fault.every.unwrap_or(1) == 0).then_some(fault)
            })?;
        fault.times = fault.times.map(|times| times - 1);
        let fault = fault.clone();
        self.0.retain(|fault| fault.times != Some(0));
        Some(fault)
    }
}

impl Fault {
    pub(crate) fn delay(&self) -> std::time::Duration {
        std::time::Duration::from_millis(self.delay_ms.unwrap_or(0))
    }

    fn strikes_pushes(&self) -> bool {
        matches!(
            self.fault,
            FaultKind::LostPush | FaultKind::LatePush | FaultKind::DoubledPush
        )
    }
}
