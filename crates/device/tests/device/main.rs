//! The library as a program uses it. It is one program, since each takes seconds to link.
#![cfg(test)]

mod codes;
mod dropping;
mod enrolling;
mod history;
mod hosting;
mod inbox;
mod lock;
mod outcomes;
mod released;
mod session;
mod world;
