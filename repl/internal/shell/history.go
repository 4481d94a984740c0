package shell

import (
	"errors"

	"penta/history"
	"penta/interp"
	"penta/syntax/diag"
)

// KeepHistory loads the history in a file, and keeps later entries there.
func (sh *Shell) KeepHistory(path string) {
	kept, err := history.Open(path)
	sh.historyPath = path
	sh.history = kept // after an error it works in memory
	if err != nil {
		sh.warn(diag.MessageOf(err))
	}
}

// FlushHistory makes a last try to write the entries that had to wait for the file.
func (sh *Shell) FlushHistory() {
	err := sh.history.Flush()
	if errors.Is(err, history.ErrLocked) {
		sh.warn(diag.M("history-left-unsaved"))
	} else if err != nil {
		sh.warn(diag.MessageOf(err))
	}
}

// History returns the remembered entries, oldest first.
func (sh *Shell) History() []history.Entry { return sh.history.Entries() }

// Remember adds an entry to the history.
func (sh *Shell) Remember(entry interp.Entry) {
	err := sh.history.Add(history.Entry{Language: entry.Language.String(), Text: entry.Text})
	if errors.Is(err, history.ErrLocked) {
		sh.warn(diag.M("history-locked", sh.historyPath))
	} else if err != nil {
		sh.warn(diag.MessageOf(err))
	}
	sh.show(Remembered{Text: entry.Text, Language: entry.Language})
}

func (sh *Shell) listHistory(pattern string) error {
	matches := matcher(pattern)
	entries := sh.History()
	earlier := entries[:max(len(entries)-1, 0)] // the last is this command
	for i, entry := range earlier {
		if !matches(entry.Text) {
			continue
		}
		past := PastEntry{Number: i + 1, Text: entry.Text}
		if entry.Language != sh.Language().String() && !isCommand(entry.Text) {
			past.Language = entry.Language
		}
		sh.show(past)
	}
	return nil
}
