use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use assent_device::Answer;
use quick_junit::{NonSuccessKind, SerializeError, TestCase, TestCaseStatus, TestSuite};
use serde::Serialize;

/// What a load run found. It displays as text, and serializes as JSON.
#[derive(Debug, Default, Serialize)]
pub struct Report {
    devices: usize,
    requests: usize,
    approved: usize,
    rejected: usize,
    ignored: usize,
    /// How many failed, by cause.
    pub failures: BTreeMap<String, usize>,
    seconds: f64,
    answers_per_second: f64,
    /// From asking to the application's having its result, for the requests that were answered.
    latency_ms: BTreeMap<&'static str, u128>,
    /// How many requests came that were not the run's own.
    #[serde(skip)]
    pub left_alone: usize,
    #[serde(skip)]
    latencies: Vec<Duration>,
}

impl Report {
    pub(crate) fn new(devices: usize, took: Duration) -> Self {
        Self {
            devices,
            seconds: took.as_secs_f64(),
            ..Self::default()
        }
    }

    pub(crate) fn add(&mut self, verdict: Result<Option<Answer>, String>, took: Duration) {
        self.requests += 1;
        self.latencies
            .extend(matches!(verdict, Ok(Some(_))).then_some(took));
        *match verdict {
            Ok(Some(Answer::Approve)) => &mut self.approved,
            Ok(Some(Answer::Reject)) => &mut self.rejected,
            Ok(None) => &mut self.ignored,
            Err(cause) => self.failures.entry(cause).or_default(),
        } += 1;
    }

    pub(crate) fn finish(mut self) -> Self {
        self.latencies.sort();
        self.answers_per_second = self.latencies.len() as f64 / self.seconds;
        for (name, percent) in [("p50", 50), ("p95", 95), ("p99", 99), ("p100", 100)] {
            let rank = (self.latencies.len() * percent).div_ceil(100);
            self.latency_ms.extend(
                rank.checked_sub(1)
                    .map(|index| (name, self.latencies[index].as_millis())),
            );
        }
        self
    }

    /// One test case for what went as the rules say, and a failed one for each cause of failure.
    pub fn junit(&self) -> Result<String, SerializeError> {
        let took = Duration::from_secs_f64(self.seconds);
        let mut suite = TestSuite::new("assent fleet load");
        let mut load = TestCase::new("load", TestCaseStatus::success());
        load.set_time(took).set_system_out(self.to_string());
        suite.set_time(took).add_test_case(load);
        for (cause, count) in &self.failures {
            let mut failure = TestCaseStatus::non_success(NonSuccessKind::Failure);
            failure.set_message(format!("{count} of {} requests", self.requests));
            suite.add_test_case(TestCase::new(cause.as_str(), failure));
        }
        let mut report = quick_junit::Report::new("assent fleet load");
        report.set_time(took).add_test_suite(suite);
        report.to_string()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            devices,
            requests,
            approved,
            rejected,
            ignored,
            seconds,
            answers_per_second,
            ..
        } = self;
        writeln!(
            f,
            "{requests} requests to {devices} devices in {seconds:.1} s: {answers_per_second:.0} answers a second"
        )?;
        let latencies = ["p50", "p95", "p99", "p100"]
            .iter()
            .filter_map(|name| Some(format!("{name} {} ms", self.latency_ms.get(name)?)));
        writeln!(f, "Latency: {}", latencies.collect::<Vec<_>>().join(", "))?;
        write!(
            f,
            "Approved {approved}, rejected {rejected}, ignored {ignored}, failed {}",
            self.failures.values().sum::<usize>()
        )?;
        self.failures
            .iter()
            .try_for_each(|(cause, count)| write!(f, "\n  {cause}: {count}"))
    }
}
