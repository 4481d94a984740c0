// Package termtest runs a program on a pseudo-terminal, for tests that check
// what a user would see.
//
// The program's output goes to a terminal emulator. A test types keys and then
// waits until the emulated [Screen] looks as it should; if that never happens,
// the test fails with a picture of the screen. No test needs to sleep.
//
// The emulator is like xterm: when it is narrowed it cuts rows off and does
// not wrap them again. The package works on Linux and macOS, so test files that
// use it need the constraint "linux || darwin".
package termtest
