//! This crate has no code. Cargo compiles a macro again whenever a library under it gets other features, and each
//! platform asks for different ones. A build that names this crate gets all of them, so the builds for every
//! platform share one copy of each macro. Nothing that ships depends on it.
