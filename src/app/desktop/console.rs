//! On Windows, closes the console that a double click opens behind the window.
//!
//! The program stays a console program. Built for the windows subsystem, it would need no closing, but then a shell
//! would neither wait for a command nor see its exit status.

#[link(name = "kernel32")]
unsafe extern "system" {
    fn GetConsoleProcessList(processes: *mut u32, room: u32) -> u32;
    fn FreeConsole() -> i32;
}

/// A console shared with a shell stays, so that errors still show there.
pub(super) fn close_if_unshared() {
    let mut processes = [0; 2];
    // SAFETY: the list has the room that it is said to have, and printing without a console is harmless.
    unsafe {
        if GetConsoleProcessList(processes.as_mut_ptr(), 2) == 1 {
            FreeConsole();
        }
    }
}
