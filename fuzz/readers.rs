//! Every reader, since the content chooses among them. From the project's root:
//!
//!     mkdir -p fuzz/corpus
//!     cargo fuzz run --dev --sanitizer none readers fuzz/corpus fuzz/seeds -- -max_len=2048 -max_total_time=300

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| covertour::exercise(bytes));
