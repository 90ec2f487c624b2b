//! Every reader, since the content chooses among them. From the project's root:
//!
//!     mkdir -p .fuzz/corpus
//!     cargo fuzz run --fuzz-dir .fuzz --dev -s none readers .fuzz/corpus .fuzz/seeds -- -max_total_time=300

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| covertour::exercise(bytes));
