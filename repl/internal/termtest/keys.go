package termtest

// What a terminal sends for the keys that are not characters.
const (
	Enter     = "\r"
	AltEnter  = "\x1b\r"
	Tab       = "\t"
	ShiftTab  = "\x1b[Z"
	Escape    = "\x1b"
	Backspace = "\x7f"
	Delete    = "\x1b[3~"
	Up        = "\x1b[A"
	Down      = "\x1b[B"
	Right     = "\x1b[C"
	Left      = "\x1b[D"
	CtrlRight = "\x1b[1;5C"
	CtrlLeft  = "\x1b[1;5D"
	Home      = "\x1b[H"
	End       = "\x1b[F"
	PageUp    = "\x1b[5~"
	PageDown  = "\x1b[6~"
)

// Alt returns what a terminal sends for a key with the Alt key.
func Alt(key string) string { return Escape + key }

// Ctrl returns what a terminal sends for a letter with the Control key.
func Ctrl(letter byte) string { return string(rune(letter & 0x1f)) }
