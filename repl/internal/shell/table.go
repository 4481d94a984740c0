package shell

import "penta/syntax/source"

// A Table is rows with a cell for each column.
type Table struct {
	// Columns names the columns, for a front end that draws headings.
	Columns []string
	Rows    []Row
}

// A Row is one item of a table.
type Row struct {
	Cells []Cell
	// Depth is 0, or 1 more than that of the row above which holds this one.
	Depth int
	// Span is the source that the row is about, if there is any.
	Span source.Span
}

// A Cell is a text without padding or punctuation around it. It may be empty.
type Cell struct {
	Text string
	Role Role
}

// A Role is what a text means. Each front end chooses a look for it.
type Role uint8

// The roles.
const (
	PlainRole       Role = iota
	NameRole             // what a row or a section is about
	HiddenRole           // a name that an inner one hides
	TypeRole             // the type of that name
	ValueRole            // its value, which may be cut to fit; empty if it has none
	DescriptionRole      // words about it
	NoteRole             // words about it that matter less
	WarningRole          // what is unusual about it
	WordsRole            // names parted by spaces, which may take several lines
	AddressRole          // the number of an instruction
	OperationRole        // what the instruction does
	SourceRole           // the line that it was made from, which may be cut to fit
)

func (t *Table) add(span source.Span, cells ...Cell) {
	t.Rows = append(t.Rows, Row{Cells: cells, Span: span})
}

// showTable replies with a table or, if it has no rows, says that there are none of its items.
func (sh *Shell) showTable(table Table, items string) {
	if len(table.Rows) == 0 {
		sh.confirm("no " + items)
		return
	}
	sh.show(table)
}
