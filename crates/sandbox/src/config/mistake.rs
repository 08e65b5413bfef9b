/// A byte offset in the file, and what is wrong there.
pub(super) type Mistake = (usize, String);
